// Reads the text of a PDF's first pages.
import { parentPort } from 'node:worker_threads';
import type { TextItem } from 'pdfjs-dist/types/src/display/api.d.ts';
import { withPdf } from '../pdfjs.ts';

export interface PageRequest {
  readonly pdf: Uint8Array;
  readonly pages: number;
}

/** The text of one page. Null says that the worker is ready for a request: at its start, and after each one. */
export type PageReply = string | null;

/** Search ignores them, and one drawn by itself would cut its word in two. */
const VOWEL_POINTS = /^[\u0591-\u05bd\u05bf-\u05c7\u064b-\u065f\u0670]+$/;

const reply = (text: PageReply) => parentPort?.postMessage(text);

function read({ pdf, pages }: PageRequest): Promise<void> {
  return withPdf(pdf, 0, async (document) => {
    for (let number = 1; number <= pages; number++) {
      const page = await document.getPage(number);
      const { items = [] } = (await page.getTextContent().catch(() => null)) ?? {};
      reply(joined(items.filter((item) => 'str' in item).filter(({ str }) => !VOWEL_POINTS.test(str))));
      page.cleanup();
    }
  });
}

/** pdf.js puts each piece of right-to-left text in reading order, but gives the pieces as they were drawn. */
function joined(items: readonly TextItem[]): string {
  const runs: string[] = [];
  for (const [index, item] of items.entries()) {
    const last = items[index - 1];
    const comesFirst = last?.dir === 'rtl' && item.dir === 'rtl' && !last.hasEOL && liesRightOf(item, last);
    runs.push(item.str + (comesFirst ? runs.pop() : '') + (item.hasEOL ? '\n' : ''));
  }
  return runs.join('');
}

/** Along the baseline, however the page is turned. */
function liesRightOf(item: TextItem, last: TextItem): boolean {
  const [a = 0, b = 0, , , x = 0, y = 0] = item.transform as number[];
  const [, , , , lastX = 0, lastY = 0] = last.transform as number[];
  return a * (x - lastX) + b * (y - lastY) > 0;
}

const ready = () => reply(null);
parentPort?.on('message', (request: PageRequest) => void read(request).then(ready, ready));
ready();
