import type { Language } from './file-kinds.js';
import type { SourceTexts } from './text/source-texts.js';

/** What the front end makes of one source. */
export interface Translation {
  ir: string;
  language: Language;
  diagnostics: string;
  /** Every file that was read, as an absolute path. */
  dependencies: string[];
  texts: SourceTexts;
  /** That of the build which made it. `preprocess` works only while this exists. */
  scratch: string;
  /** The preprocessed text of what was compiled. Runs clang again. */
  preprocess: () => Promise<string>;
}
