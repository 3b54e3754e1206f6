/** The gradebook keeps the roster's form. If a spreadsheet has changed that form, the upload needs care. */
import type { Roster } from './roster.js';

const DELIMITER_NAMES: Record<string, string> = { '\t': 'tab', ';': 'semicolon', ',': 'comma' };

export function uploadWarnings(
  { sheet, layout, hasTitle }: Roster,
  hasDecimalCommas: boolean,
): string[] {
  const { system } = layout;
  if (!system) return [];
  const { encoding } = sheet.text;
  const delimiter = DELIMITER_NAMES[sheet.delimiter] ?? '';
  const encodingName = encoding.replace(/^cp(?=125)/, 'windows-').toUpperCase();
  const again = 'Use the sheet as it was downloaded.';
  return [
    hasTitle && 'Delete the lines above the header before you upload it.',
    system === 'moodle' &&
      (encoding !== 'utf-8' || delimiter !== 'comma') &&
      `In Moodle's upload form, choose the encoding ${encodingName} and the separator "${delimiter}".`,
    system === 'canvas' &&
      (encoding !== 'utf-8' || delimiter === 'tab') &&
      `Canvas imports only UTF-8 with commas or semicolons, and this is ${encodingName} with ${delimiter}s. ${again}`,
    system === 'blackboard' &&
      delimiter === 'semicolon' &&
      `Blackboard imports only commas or tabs, and this has semicolons. ${again}`,
    hasDecimalCommas &&
      !layout.takesDecimalComma &&
      'The sheet has decimal commas, but its headers are in English, and such a site may read 7,5 wrongly. ' +
        'The new grades have decimal points; check any older ones.',
  ].filter((warning) => warning !== false);
}
