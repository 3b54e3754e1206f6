/** Gives tests of single passes the IR that the real front end writes. */
import { withContext } from '../../cli/toolchain/build.ts';
import { translate } from '../../cli/toolchain/source/front-end.ts';
import { BackEnd } from '../../cli/toolchain/ir/back-end.ts';
import { Module } from '../../cli/toolchain/ir/model/module.ts';
import { runToolOrThrow } from '../../cli/toolchain/sysroot/library.ts';
import { TARGET_FLAGS } from '../../cli/toolchain/target.ts';
import { folderWith } from './omp-wasm.js';

export function irOf(text, language = 'c') {
  const file = language === 'c' ? 'lab.c' : 'lab.cpp';
  const options = { cwd: folderWith({ [file]: text }), flags: ['-w'] };
  return withContext(options, async (context) => (await translate({ file, language }, context)).ir);
}

/** Fails unless LLVM accepts the text. */
export function verify(input) {
  const flags = [
    '-fverify-intermediate-code',
    '-w',
    '-S',
    '-emit-llvm',
    '-o',
    '-',
    '-x',
    'ir',
    '-',
  ];
  return runToolOrThrow('clang', [...TARGET_FLAGS, ...flags], { input });
}

/** Runs one pass. `changed` names the symbols whose text it altered, and `added` the new ones. */
export async function applyPass(pass, text, { language, isSimplified, ...options } = {}) {
  const written = new Module(await irOf(text, language));
  const module = isSimplified ? await new BackEnd({}, '', {}).simplify(written) : written;
  const texts = () =>
    new Map([...module.variables, ...module.functions].map((each) => [each.name, each.print()]));
  const before = texts();
  pass(module, options);
  module.commit();
  await verify(module.toString());
  const after = texts();
  return {
    changed: [...before.keys()].filter((name) => after.get(name) !== before.get(name)).sort(),
    added: [...after.keys()].filter((name) => !before.has(name)),
    textOf: (name) => after.get(name),
    module,
  };
}
