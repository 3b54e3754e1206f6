/** Reads a command line that was written for gcc. */
import fs from 'node:fs';
import path from 'node:path';
import { describeFileError } from '../../../runtime-wasm/node/file-errors.js';
import { UsageError } from '../../../runtime-wasm/usage-error.js';
import { type Language, languageOf } from '../../toolchain/source/file-kinds.js';
import { expectsValue, isBuiltInLibrary } from '../../toolchain/flags.js';
import { escapeForMake, type RuleOptions } from '../../toolchain/make-rules.js';
import type { Source } from '../../toolchain/source/sources.js';

export interface DependencyRequest extends RuleOptions {
  /** -M or -MM: write only the make rules, and compile nothing. */
  rulesOnly: boolean;
  /** -MD or -MMD: write the make rules as well as the output. */
  rulesToo: boolean;
  file?: string;
}

export interface DriverCall {
  stage: 'preprocess' | 'syntax' | 'object' | 'link';
  sources: Source[];
  /** Objects and archives. */
  linked: string[];
  output?: string;
  flags: string[];
  usesOpenmp: boolean;
  dependencies: DependencyRequest;
  toolchain?: string;
  /** A flag that only asks for information, such as `--version`. */
  question?: string;
}

const DRIVER_FLAG_WITH_VALUE = /^(-o|-x|-L|-l|-MF|-MT|-MQ|-Xlinker|--toolchain=?)/;
const LANGUAGES: Partial<Record<string, Language | 'none'>> = {
  c: 'c',
  'c++': 'c++',
  none: 'none',
};
const MAX_RESPONSE_DEPTH = 8;

/** @param driver With `c++`, every source is compiled as C++, as g++ does. */
export function readDriverCall(words: string[], driver: Language): DriverCall {
  const call: DriverCall = {
    stage: 'link',
    sources: [],
    linked: [],
    flags: [],
    usesOpenmp: false,
    dependencies: { rulesOnly: false, rulesToo: false, targets: [], addsEmptyRules: false },
  };
  const values: Partial<Record<string, string[]>> = {};
  const rest = expandResponseFiles(words);
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    const name = word === '-openmp' ? undefined : DRIVER_FLAG_WITH_VALUE.exec(word)?.[0];
    if (name) {
      const value = word.slice(name.length) || rest.shift();
      if (!value) throw new UsageError(`${name} needs a value after it`);
      (values[name.replace('=', '')] ??= []).push(value);
    } else if (word.startsWith('-') && word !== '-') {
      addFlag(call, word, expectsValue(word) ? rest.splice(0, 1) : []);
    } else {
      addInput(call, word, values['-x']?.at(-1), driver);
    }
  }
  call.linked.push(
    ...(values['-l'] ?? []).flatMap((name) => findLibrary(name, values['-L'] ?? [])),
  );
  call.dependencies.file = values['-MF']?.at(-1);
  call.dependencies.targets = [
    ...(values['-MT'] ?? []),
    ...(values['-MQ'] ?? []).map(escapeForMake),
  ];
  return { ...call, output: values['-o']?.at(-1), toolchain: values['--toolchain']?.at(-1) };
}

function addFlag(call: DriverCall, word: string, value: string[]): void {
  if (word === '-E') call.stage = 'preprocess';
  else if (word === '-fsyntax-only') call.stage = 'syntax';
  else if (word === '-c') call.stage = call.stage === 'link' ? 'object' : call.stage;
  else if (/^-MM?D$/.test(word)) call.dependencies.rulesToo = true;
  else if (/^-MM?$/.test(word)) call.dependencies.rulesOnly = true;
  else if (word === '-MP') call.dependencies.addsEmptyRules = true;
  else if (/^-([fqx]?openmp(=.+)?|fno-openmp)$/.test(word))
    call.usesOpenmp = word !== '-fno-openmp';
  else if (/^(-v|--version|--help|-dump(full)?version|-dumpmachine)$/.test(word))
    call.question = word;
  else if (word === '-shared')
    throw new UsageError('-shared: there are no shared libraries here; make a static one');
  else if (word === '-S') throw new UsageError('-S: no assembly is written; use -c');
  // Build systems pass these to every link, and none applies to a module.
  else if (!word.startsWith('-Wl,')) call.flags.push(word, ...value);
}

function addInput(
  call: DriverCall,
  file: string,
  stated: string | undefined,
  driver: Language,
): void {
  const asked = stated === undefined ? 'none' : LANGUAGES[stated];
  if (!asked) throw new UsageError(`-x ${stated ?? ''}: only c and c++ are compiled`);
  const byName = file === '-' ? driver : languageOf(file);
  const language = asked === 'none' ? byName && (driver === 'c++' ? driver : byName) : asked;
  if (file !== '-' && !fs.existsSync(file)) throw new UsageError(`${file}: there is no such file`);
  if (language) call.sources.push({ file, language });
  else if (!/\.(h|hh|hpp|hxx)$/i.test(file)) call.linked.push(file);
}

function findLibrary(name: string, folders: string[]): string[] {
  const base = name.startsWith(':') ? name.slice(1) : `lib${name}.a`;
  if (isBuiltInLibrary(name)) return [];
  const found = folders
    .map((folder) => path.join(folder, base))
    .find((file) => fs.existsSync(file));
  if (found) return [found];
  throw new UsageError(
    `-l${name}: there is no ${base} in a -L folder; a library must be built with this compiler too`,
  );
}

function expandResponseFiles(words: string[], depth = 0): string[] {
  return words.flatMap((word) => {
    if (!word.startsWith('@')) return word;
    if (depth === MAX_RESPONSE_DEPTH) throw new UsageError(`${word} includes itself`);
    let text;
    try {
      text = fs.readFileSync(word.slice(1), 'utf8');
    } catch (error) {
      throw new UsageError(`cannot read ${word.slice(1)}: ${describeFileError(error)}`);
    }
    // A backslash escapes only spaces, quotes and itself. Any other is part of a Windows path.
    const inner = text.match(/(?:"(?:\\.|[^"\\])*"|'[^']*'|\\[\s"'\\]|\S)+/g) ?? [];
    return expandResponseFiles(
      inner.map((each) => each.replace(/\\([\s"'\\])|["']/g, '$1')),
      depth + 1,
    );
  });
}
