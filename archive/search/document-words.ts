// The words of the PDF that someone brought, taken from the pages that were signed: those hold its form values too.
import { extractBundle } from '../../core/pdf/extract.ts';
import { PdfFile } from '../../core/pdf/file/pdf-file.ts';
import { pagesOf } from '../../core/pdf/file/trees.ts';
import { BUDGETS, MOST_DOCUMENT_PAGES } from '../../core/pdf/limits.ts';
import { LIMITS } from '../../core/protocol/limits.ts';
import { ChirographError } from '../../core/text/error.ts';
import { fold } from './fold.ts';
import { pageTexts } from './page-text.ts';

/** A line may end inside a word: after a hyphen, or anywhere in a script with no spaces. */
const BROKEN_WORD =
  /(?<=\p{L})[-\u00ad\u2010]\n(?=\p{L})|(?<=[\p{scx=Han}\p{scx=Hira}\p{scx=Kana}\p{scx=Thai}])\n/gu;

/** Folded, and each word once. Empty for a contract with no document, and for a scan. */
export async function documentWords(pdf: Uint8Array): Promise<string> {
  const pages = broughtPages(pdf);
  if (pages === 0) return '';
  const words = new Set<string>();
  for (const text of await pageTexts({ pdf, pages })) {
    // Each half of a broken word lies inside the whole, so joining loses nothing that a search could find.
    for (const word of fold(text.replace(BROKEN_WORD, '')).split(' ')) if (word) words.add(word);
  }
  return [...words].join(' ').slice(0, LIMITS.terms).toWellFormed();
}

function broughtPages(pdf: Uint8Array): number {
  try {
    const { record, files } = extractBundle(pdf);
    const original = files.get(record.contract.document?.sha256 ?? '');
    return original
      ? pagesOf(new PdfFile(original, BUDGETS.document).catalog, MOST_DOCUMENT_PAGES).length
      : 0;
  } catch (error) {
    if (error instanceof ChirographError) return 0;
    throw error;
  }
}
