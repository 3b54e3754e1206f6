/** Tasks that are ordered by their dependences, and reductions over tasks. */
import { arrayReduction, clausesFrom, firstprivate, privateCopy, reduction } from '../clauses.js';
import { team } from '../loops.js';
import { number } from '../values.js';

/** Clauses that change only when and where a task runs. */
export const taskHint = (random, key) =>
  random.pick(['', '', '', 'untied', `if(${key} % 2)`, `final(${key} % 3 == 0)`, 'priority(1)']);

export function taskGraph(random) {
  const data = clausesFrom(random, [firstprivate, privateCopy], 2);
  const cell = () => `cells[(k * ${random.int(1, 5)} + ${random.int(0, 4)}) % 5]`;
  const [source, target] = [cell(), cell()];
  return `
    static void @run(void) {
      word cells[5] = {1, 2, 3, 4, 5}, out[24] = {0};
      #pragma omp parallel ${team(random)}
      #pragma omp ${random.pick(['single', 'master', 'single nowait'])}
      for (int k = 0; k < ${number(random, random.int(1, 24))}; k++) {
        ${data.before}
        #pragma omp task depend(in: ${source}) depend(${random.pick(['inout', 'out'])}: ${target}) ${data.clause} ${taskHint(random, 'k')}
        {
          ${data.use}
          ${target} = mix(${target} + out[k], ${source});
        }
        ${random.maybe('if (k % 5 == 4) {\n#pragma omp taskwait\nshow("cell", cells[0]);\n}')}
      }
      show_bytes("cells", cells, sizeof cells);
    }`;
}

export function taskReduction(random) {
  const { before, clause, use, after } = clausesFrom(random, [reduction, arrayReduction], 2);
  const as = (name, modifier = '') => clause.replaceAll('reduction(', `${name}(${modifier}`);
  const loop = `for (int k = 0; k < ${number(random, random.int(0, 20))}; k++)`;
  const tasks = `${loop} {\n#pragma omp task ${as('in_reduction')} ${taskHint(random, 'k')}\n{\n${use}\n}\n}`;
  const single = `#pragma omp parallel ${team(random)}\n#pragma omp single`;
  const construct = random.pick([
    `${single}\n#pragma omp taskgroup ${as('task_reduction')}\n${tasks}`,
    `${single}\n#pragma omp taskgroup ${as('task_reduction')}\n${tasks}`,
    `#pragma omp parallel ${as('reduction', 'task, ')}\n#pragma omp single\n${tasks}`,
    `#pragma omp parallel\n#pragma omp for ${as('reduction', 'task, ')}\n${tasks}`,
    `${single}\n#pragma omp taskloop ${clause} ${random.maybe('grainsize(2)')}\n${loop} {\n${use}\n}`,
  ]);
  return `static void @run(void) {\n${before}\n${construct}\n${after}\n}`;
}
