/** Blackboard's "Assignment File Download": `ASSIGNMENT_USER_attempt_TIME_FILE`, and a receipt `…_TIME.txt`. */
import { groupsBy } from '../../../support/group-by.js';
import { decode } from '../../../toolchain/source/text/decode.js';
import { Budget } from '../budget.js';
import { type Item, placeOf } from '../items.js';
import { listPart } from '../listing.js';
import { REASONS } from '../reasons.js';
import type { Submission } from '../submission.js';
import { parseReceipt, type Receipt } from './blackboard-receipt.js';
import { type Export, matchNames } from './export.js';

const NAME = /^(?<stem>.+?_.+?)_attempt_(?<time>\d{4}(?:-\d\d){5})(?:\.txt|_(?<file>.+))$/s;
const MAX_RECEIPT_BYTES = 4 << 20;

interface Fields {
  /** The assignment and the username. Both may have `_` in them. */
  stem: string;
  time: string;
  /** Undefined for a receipt. */
  file: string | undefined;
  item: Item;
}

interface Attempts {
  stem: string;
  latest: [Fields, ...Fields[]];
  earlier: Fields[];
  receipt: Receipt | undefined;
}

export async function readBlackboard(items: Item[]): Promise<Export> {
  const { matched, others } = matchNames<Fields>(items, NAME);
  const students: Attempts[] = [];
  for (const group of groupsBy(matched, ({ stem }) => stem)) {
    const attempts = groupsBy(group, ({ time }) => time).sort(([left], [right]) =>
      left.time < right.time ? -1 : 1,
    );
    const latest = attempts.pop() ?? group;
    const receipt = await readReceipt(latest.find(isReceipt)?.item);
    students.push({ stem: group[0].stem, latest, earlier: attempts.flat(), receipt });
  }
  const assignment = assignmentOf(students);
  return { submissions: students.map((each) => submissionOf(each, assignment)), others };
}

function submissionOf(attempts: Attempts, assignment: string): Submission {
  const { stem, latest, earlier, receipt } = attempts;
  const username = usernameOf(attempts);
  const id =
    username ??
    stem.slice(stem.startsWith(assignment) ? assignment.length : stem.lastIndexOf('_') + 1);
  const [typed] = latest.filter(isReceipt).flatMap(({ item }) => item.partsAs(item.name));
  return {
    name: (username && receipt?.fullName) || id,
    ...placeOf(latest[0].item),
    system: 'blackboard',
    id,
    parts: latest.flatMap(({ item, file }) =>
      file ? item.partsAs(receipt?.originalNames.get(item.name) ?? file) : [],
    ),
    typed: typed && receipt && { part: typed, form: 'receipt' },
    unused: earlier.map(({ item }) => ({ file: item.name, reason: REASONS.earlierAttempt })),
  };
}

const isReceipt = ({ file }: Fields): boolean => file === undefined;

/** A group's receipt may name the member who handed it in. */
function usernameOf({ stem, receipt }: Attempts): string | undefined {
  return receipt?.username && stem.endsWith(`_${receipt.username}`) ? receipt.username : undefined;
}

/** With its closing `_`. If no receipt tells it, it is what all the names begin with. */
function assignmentOf(students: Attempts[]): string {
  for (const student of students) {
    const username = usernameOf(student);
    if (username) return student.stem.slice(0, -username.length);
  }
  const parts = students[0]?.stem.split(/(?<=_)/).slice(0, -1) ?? [];
  while (parts.length > 1 && !students.every(({ stem }) => stem.startsWith(parts.join(''))))
    parts.pop();
  return parts.join('');
}

async function readReceipt(item: Item | undefined): Promise<Receipt | undefined> {
  try {
    const [file] = item?.partsAs(item.name).flatMap((part) => listPart(part, new Budget())) ?? [];
    if (!file?.read || file.size > MAX_RECEIPT_BYTES) return undefined;
    return parseReceipt((await decode(await file.read(), undefined)).text);
  } catch {
    // The files can be checked without it.
    return undefined;
  }
}
