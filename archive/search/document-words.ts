// The words of the PDF that someone brought, taken from the pages that were signed: those hold its form values too.
import { appendFile, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { extractBundle } from '../../core/pdf/extract.ts';
import { PdfFile } from '../../core/pdf/file/pdf-file.ts';
import { pagesOf } from '../../core/pdf/file/trees.ts';
import { BUDGETS, MOST_DOCUMENT_PAGES } from '../../core/pdf/limits.ts';
import { ChirographError } from '../../core/text/error.ts';
import { makeFolder, readIfThere } from '../disk.ts';
import type { FileEntry } from '../entry.ts';
import type { Journal } from '../journal.ts';
import { LOCAL } from '../layout.ts';
import { pageWords } from './page-words.ts';

const MOST_ATTEMPTS = 2;

/** Empty for a contract with no document, and for a scan. */
export async function documentWords(
  { folder }: Journal,
  { hash }: FileEntry,
  pdf: Uint8Array,
): Promise<string> {
  const pages = broughtPages(pdf);
  if (pages === 0) return '';
  // Some errors in a thread end its whole process. A byte for each unfinished attempt keeps that from going on for good.
  const attempts = join(folder, LOCAL, 'reading', hash);
  if (((await readIfThere(attempts))?.length ?? 0) >= MOST_ATTEMPTS) return '';
  await makeFolder(dirname(attempts));
  await appendFile(attempts, '.', { mode: 0o600 });
  return pageWords({ pdf, pages }).finally(() => rm(attempts, { force: true }));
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
