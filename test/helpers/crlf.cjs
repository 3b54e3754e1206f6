/** Preloaded with `--require`, it makes clang and wasm-ld end their lines as they do on Windows. */
const childProcess = require('node:child_process');
const fs = require('node:fs');

const toCrlf = (bytes) => Buffer.from(bytes.toString('latin1').replace(/\r?\n/g, '\r\n'), 'latin1');
const { spawn } = childProcess;

childProcess.spawn = (file, args, options) => {
  const child = spawn(file, args, options);
  if (![file, args?.[0]].some((word) => /(clang|wasm-ld)(-\d+)?$/.test(word))) return child;
  for (const stream of [child.stdout, child.stderr].filter(Boolean)) {
    const push = stream.push.bind(stream);
    stream.push = (chunk) => push(chunk && toCrlf(chunk));
  }
  const written = args.flatMap((arg, at) =>
    args[at - 1] === '-MF' ? arg : (/^--?Map=(.*)/.exec(arg)?.[1] ?? []),
  );
  child.prependListener('exit', () => {
    for (const each of written.filter(fs.existsSync))
      fs.writeFileSync(each, toCrlf(fs.readFileSync(each)));
    if (process.env.CRLF_LOG) fs.appendFileSync(process.env.CRLF_LOG, `${args[0]}\n`);
  });
  return child;
};
require('node:module').syncBuiltinESMExports();
