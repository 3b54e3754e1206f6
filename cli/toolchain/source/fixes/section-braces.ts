/**
 *     #pragma omp sections        →   #pragma omp sections
 *     {                               { {
 *       a(); b();                       a(); b();
 *       #pragma omp section             } _Pragma("omp section") {
 *       c(); d();                       c(); d();
 *     }                               } }
 *
 * Since OpenMP 5.1 a section is all the statements up to the next, and gcc gives each a scope.
 */
import { type Edit, insertAfter, insertBefore, replace } from '../text/edits.js';
import { openMpWords } from '../tokens/openmp.js';
import { directiveName, range, type Token } from '../tokens/token.js';
import type { Fix } from './problem.js';

export const braceSections: Fix = (_unit, { source, token, directive, message }) => {
  if (!source || !message.endsWith('directive must be enclosed into a section region'))
    return false;
  const open = (directive ?? token)?.outer;
  if (open?.text !== '{' || !open.partner) return false;
  const inside = range(open, open.partner).slice(1, -1);
  const sections = inside.filter((each) => each.outer === open && isSection(each));
  // Other directives, such as `#define`, are no statement.
  const first = inside.find((each) => !each.parts || directiveName(each) === 'pragma');
  const startsWithSection = first !== undefined && first === sections[0];
  const edits = [
    ...(startsWithSection ? [] : [insertAfter(open, ' {')]),
    ...sections.flatMap((each) =>
      respell(each, `${each === first ? '' : '} '}_Pragma("omp section") {`),
    ),
    insertBefore(open.partner, '} '),
  ];
  return source.rewrite(`sections ${open.start}`, { edits });
};

function isSection(token: Token): boolean {
  const words = openMpWords(token);
  return words.length === 1 && words[0]?.text === 'section';
}

function respell({ parts = [] }: Token, text: string): Edit[] {
  return parts.map((part, at) => replace(part, at === 0 ? text : ''));
}
