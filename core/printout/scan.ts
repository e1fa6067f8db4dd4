import { RECORD_NAME } from '../pdf/attachment-names.ts';
import { attachmentsOf, pagesOf } from '../pdf/file/trees.ts';
import { openPdf } from '../pdf/open.ts';
import { ChirographError } from '../text/error.ts';
import { say } from './messages.ts';

const MOST_PAGES = 100;
const [START_MS, PAGE_MS] = [20_000, 10_000];

/**
 * How many milliseconds a scan's pages may take to read. Throws on a PDF that must not be read as a scan: one that
 * holds a record is judged by its pages, which may lie beside true codes.
 */
export function timeForScan(pdf: Uint8Array, name: string): number {
  const { catalog } = openPdf(pdf);
  if (attachmentsOf(catalog).some((file) => file.name === RECORD_NAME))
    throw new ChirographError(say('notScan', { name }));
  const pages = pagesOf(catalog, MOST_PAGES).length;
  if (pages > MOST_PAGES) throw new ChirographError(say('longScan', { name, most: MOST_PAGES }));
  return START_MS + pages * PAGE_MS;
}
