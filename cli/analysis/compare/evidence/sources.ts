/** What the probe runs of one program show about the lines that it prints. */
import { byTemplate, type Line, type NumberToken, readLine, type Tag } from '../lines.js';
import type { ProbeName } from './probes.js';
import { type Samples, tagOf, TEAM_PROBES } from './tagging.js';

/** One output, from each run that was made. */
export type Outputs = Partial<Record<ProbeName, string>> & { usual: string };

type Tags = (Tag | undefined)[];

/** One output's lines. They are paired with another's by their words and their order. */
export class LineIndex {
  readonly lines: Line[];
  private readonly groups: Map<string, Line[]>;
  private readonly agreed = new Map<string, (NumberToken | undefined)[]>();

  constructor(text: string) {
    this.lines = text.split('\n').map(readLine);
    this.groups = byTemplate(this.lines);
  }

  count(template: string): number {
    return this.groups.get(template)?.length ?? 0;
  }

  /**
   * The numbers of the line that stands for line `index` of `count` such lines elsewhere. If the
   * counts differ, only a number that all the lines share is known.
   */
  numbersFor(template: string, index: number, count: number): (NumberToken | undefined)[] {
    const group = this.groups.get(template) ?? [];
    if (group.length === count) return group[index]?.numbers ?? [];
    const agreed =
      this.agreed.get(template) ??
      (group[0]?.numbers ?? []).map((first, column) =>
        group.every(({ numbers }) => numbers[column]?.text === first.text) ? first : undefined,
      );
    this.agreed.set(template, agreed);
    return agreed;
  }
}

/** Each line's place among those with its template, and how many those are. */
export function occurrences(lines: readonly Line[]): { index: number; count: number }[] {
  const counts = new Map<string, number>();
  const indices = lines.map(({ template }) => {
    const index = counts.get(template) ?? 0;
    counts.set(template, index + 1);
    return index;
  });
  return lines.map(({ template }, row) => ({
    index: indices[row] ?? 0,
    count: counts.get(template) ?? 0,
  }));
}

export class Sources {
  /** What runs with the program's own teams show in addition. */
  onTeams: Sources | undefined;
  readonly usual: LineIndex;
  private readonly runs: Map<ProbeName, LineIndex>;
  private readonly known = new Map<string, Tags[]>();
  private readonly allTagged = new Map<string, boolean>();

  /** @param inRegions The same for what regions print alone: by lines, and with each write as a line. */
  constructor(
    outputs: Outputs,
    readonly inRegions?: { lines: Sources; pieces: Sources },
  ) {
    this.usual = new LineIndex(outputs.usual);
    this.runs = new Map(
      (Object.entries(outputs) as [ProbeName, string][]).map(([name, text]) => [
        name,
        text === outputs.usual ? this.usual : new LineIndex(text),
      ]),
    );
  }

  /** For each of the usual run's lines with this template; or for one, if only probes print it. */
  tagsOf({ template, numbers }: Line): Tags[] {
    const count = this.usual.count(template);
    const tags =
      this.known.get(template) ??
      Array.from({ length: count || 1 }, (_, index) => {
        const rows = [...this.runs].map(
          ([name, run]) => [name, run.numbersFor(template, index, count || NaN)] as const,
        );
        return numbers.map((_number, column) => {
          const samples: Samples = {};
          for (const [name, row] of rows) if (row[column]) samples[name] = row[column];
          return tagOf(samples);
        });
      });
    this.known.set(template, tags);
    return tags;
  }

  /**
   * Tags the numbers that another run of the program printed.
   * @param isInOrder Whether they are all the lines of their kind, in a fixed order.
   */
  tag<Item extends Line>(lines: Item[], isInOrder: boolean): Item[] {
    const [places, shared] = [occurrences(lines), new Map<string, Tags>()];
    const tagged = lines.map((line, row) => {
      const [all, place] = [this.tagsOf(line), places[row]];
      if (!shared.has(line.template))
        shared.set(
          line.template,
          (all[0] ?? []).map((tag, at) =>
            all.every((each) => each[at] === tag) ? tag : undefined,
          ),
        );
      const tags =
        isInOrder && place?.count === all.length ? all[place.index] : shared.get(line.template);
      if (!tags?.some(Boolean)) return line;
      return {
        ...line,
        numbers: line.numbers.map((number, at) => ({ ...number, tag: tags[at] ?? number.tag })),
      };
    });
    return this.onTeams?.tag(tagged, isInOrder) ?? tagged;
  }

  /** Whether a probe printed the line as another thread. An untagged number is then no thread's number. */
  isTested({ template }: Line, tag: 'thread number' | 'team size'): boolean {
    const probes = TEAM_PROBES.filter((name) => tag === 'team size' || name !== 'first thread');
    return probes.some((name) => this.runs.get(name)?.count(template));
  }

  /** Whether the runtime's settings decide if the line is printed, and it has no result. */
  isAboutSettings(line: Line): boolean {
    const altered = this.runs.get('settings');
    const [before, after] = [this.usual.count(line.template), altered?.count(line.template)];
    if (after === undefined || before === after || line.template === '') return false;
    const isAllTagged =
      this.allTagged.get(line.template) ?? this.tagsOf(line).every((tags) => tags.every(Boolean));
    this.allTagged.set(line.template, isAllTagged);
    return isAllTagged;
  }
}
