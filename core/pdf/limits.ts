import { LIMITS } from '../protocol/limits.ts';
import { reveal } from '../text/hidden.ts';

/** A signed PDF holds its document twice, as pages and as the attached original, and the other files once. */
export const MOST_PDF_BYTES = 200_000_000;
export const MOST_DOCUMENT_PAGES = 2000;

/** What reading one file may cost: bytes unpacked, and values parsed. */
export const BUDGETS = {
  /** Twice a document's, so that whatever passed import can be checked. */
  signedPdf: { bytes: 256_000_000, values: 4_000_000 },
  document: { bytes: 100_000_000, values: 2_000_000 },
} as const;

export const MOST_STREAM_BYTES = 64_000_000;
/** For a stream of objects or of their offsets. */
export const MOST_INDEX_BYTES = 16_000_000;
export const MOST_NESTING = 64;

const [MOST_DRAWN_CHARACTERS, MOST_LINES] = [2 * LIMITS.terms, 100_000];

/** Short terms can ask for thousands of pages: a hidden character is drawn as a code of eight, and a line may be empty. */
export const isDrawable = (details: string): boolean =>
  reveal(details).length <= MOST_DRAWN_CHARACTERS && details.split('\n').length <= MOST_LINES;
