/** The kinds of value in a spec. Each also takes the other ways in which people write it. */
import * as z from 'zod';
import { EXPECTED, parseBytes, parseSeconds } from '../../support/quantities.js';

const NUMBER = /^\s*[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?\s*$/;
const TRUE = /^\s*(true|yes|on)\s*$/i;
const FALSE = /^\s*(false|no|off)\s*$/i;

/** YAML reads `stdout: 32` as a number. `readDocument` restores the text as it was written. */
export const text = z
  .union([z.string(), z.number(), z.boolean()], 'expected text')
  .transform(String);

export function parsed<Value>(
  expected: string,
  parse: (given: string) => Value | undefined,
): z.ZodType<Value, string | number | boolean> {
  return text.transform((given, context) => {
    const value = parse(given.trim());
    if (value === undefined) context.addIssue(`expected ${expected}`);
    return value ?? z.NEVER;
  });
}

const asNumber = (given: unknown): unknown =>
  typeof given === 'string' && NUMBER.test(given) ? Number(given) : given;

export const asBoolean = (given: unknown): unknown =>
  typeof given === 'string' && (TRUE.test(given) || FALSE.test(given)) ? TRUE.test(given) : given;

export function whole(least: number, most: number): z.ZodType<number> {
  const message = `expected a whole number from ${least} to ${most}`;
  return z.preprocess(asNumber, z.int(message).min(least, message).max(most, message));
}

export const amount = z.preprocess(
  asNumber,
  z.number('expected a number').min(0, 'expected a number from 0 up'),
);
export const yesOrNo = z.preprocess(asBoolean, z.boolean('expected true or false'));
export const duration = parsed(EXPECTED.seconds, parseSeconds);
export const size = parsed(EXPECTED.bytes, parseBytes);

export const fileName = z
  .string()
  .regex(/^(?![/\\])(?!(.*[/\\])?\.\.?([/\\]|$)).+$/, 'expected a relative name without ".."');

interface ListOptions {
  /** Cuts a text into items. By default it is one item. */
  split?: (given: string) => string[];
  /** The message for an empty list, if that is an error. */
  ifEmpty?: string;
}

/** One item may stand for a list of one. */
export function list<Item extends z.ZodType>(
  item: Item,
  { split, ifEmpty }: ListOptions = {},
): z.ZodType<z.output<Item>[]> {
  const items = z.array(item, 'expected a list');
  return z.preprocess(
    (given) => {
      if (given === null || given === undefined || Array.isArray(given)) return given;
      return split && typeof given === 'string' ? split(given) : [given];
    },
    ifEmpty === undefined ? items : items.min(1, ifEmpty),
  );
}

export const words = (line: string): string[] => line.match(/\S+/g) ?? [];

/** Tells an editor of the other ways too, so that it does not mark them as mistakes. */
export function completeJsonSchema({
  zodSchema,
  jsonSchema,
}: {
  zodSchema: z.core.$ZodTypes;
  jsonSchema: z.core.JSONSchema.BaseSchema;
}): void {
  const { type, items, minimum } = jsonSchema;
  // zod leaves out the default of a value that is converted.
  if (zodSchema instanceof z.ZodDefault) jsonSchema.default = zodSchema.def.defaultValue;
  if ((type === 'number' || type === 'integer') && minimum !== undefined)
    Object.assign(jsonSchema, { type: [type, 'string'] });
  if (type === 'array') {
    const item = items as z.core.JSONSchema.BaseSchema;
    const single = item.type === 'object' ? ['object'] : ['string', 'number'];
    Object.assign(jsonSchema, { type: [type, ...single] });
  }
}
