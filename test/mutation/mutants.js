/** Makes a class of seeded mutants from a lab's passing submissions. */
import fs from 'node:fs';
import path from 'node:path';
import { Random } from '../differential/generator/random.js';
import { FAULTS } from './faults.js';
import { HARMLESS } from './harmless.js';
import { hasRightValues, isWrong } from './labels.js';

/** Many edits do not apply to a program, change no result, or were made already. */
const TRIES_FOR_EACH = 12;

/** The C files whose first line says that they pass. With a driver, the reference: it has no `main`. */
export function passingPrograms(lab, { provided, reference }) {
  if (provided) return [fs.readFileSync(path.join(lab, reference), 'utf8')];
  const folder = path.join(lab, 'class');
  return fs
    .readdirSync(folder)
    .filter((name) => name.endsWith('.c'))
    .sort()
    .map((name) => fs.readFileSync(path.join(folder, name), 'utf8'))
    .filter((text) => /^\W*Passes/.test(text));
}

/** @param counts At most how many of the labels `wrong` and `harmless`. The kinds of edit take turns. */
export async function mutantsOf(programs, native, counts, seed) {
  const random = new Random(seed);
  const { spec, keys } = native;
  const resultsOf = (text) => native.resultsOf(text);
  const harmless = HARMLESS[spec.match];
  // Without its clause a loop has a race, which only the search for races is sure to catch.
  const wrong = Object.fromEntries(
    Object.entries(FAULTS).filter(([kind]) => spec.diagnose || kind !== 'clause'),
  );

  const makers = {
    /** One fault in three is hidden among harmless changes. */
    async wrong(edit, program) {
      const [disguise, faulty] = [random.pick(Object.values(harmless)), edit(program, random)];
      const choices = random.oneIn(3) ? `${seed} ${random.int(1, 1e9)}` : undefined;
      if (!faulty) return undefined;
      const [right, results] = [await resultsOf(program), await resultsOf(faulty)];
      if (!results) return undefined;
      if (keys.checker) return (await native.rejects(right, results)) ? faulty : undefined;
      if (!isWrong(right, results, spec.tolerance)) return undefined;
      const text = (choices && disguise(faulty, new Random(choices))) ?? faulty;
      return (await resultsOf(text)) && text;
    },
    async harmless(edit, program) {
      const text = edit(program, random);
      if (!text) return undefined;
      const [right, results] = [await resultsOf(program), await resultsOf(text)];
      if (results && hasRightValues(right, results)) return text;
      throw new Error(`gcc's build of this harmless mutant is not right:\n${text}`);
    },
  };

  const mutants = new Map();
  for (const [label, edits] of Object.entries({ wrong, harmless })) {
    const kinds = Object.keys(edits);
    const [first, goal] = [random.int(0, kinds.length - 1), mutants.size + counts[label]];
    for (let turn = 0; mutants.size < goal && turn < TRIES_FOR_EACH * counts[label]; turn++) {
      const kind = kinds[(first + turn) % kinds.length];
      const text = await makers[label](edits[kind], random.pick(programs));
      const name = `${label}-${mutants.size}-${kind.replaceAll(' ', '-')}`;
      if (text && !mutants.has(text)) mutants.set(text, { name, label, text });
    }
  }
  return [...mutants.values()];
}
