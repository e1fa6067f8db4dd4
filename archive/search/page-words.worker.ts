// Reads a PDF's first pages, and posts the folded words of each.
import { parentPort } from 'node:worker_threads';
import type { TextItem } from 'pdfjs-dist/types/src/display/api.d.ts';
import { withPdf } from '../pdfjs.ts';
import { fold } from './fold.ts';

export interface PageRequest {
  readonly pdf: Uint8Array;
  readonly pages: number;
}

/** Far more than a page can show. A font can make one glyph stand for any text, and folding makes it longer still. */
const MOST_PAGE_CHARACTERS = 200_000;
/** A line may end inside a word: after a hyphen, or anywhere in a script with no spaces. */
const BROKEN_WORD =
  /(?<=\p{L})[-\u00ad\u2010]\n(?=\p{L})|(?<=[\p{scx=Han}\p{scx=Hira}\p{scx=Kana}\p{scx=Thai}])\n/gu;
/** Search ignores them, and one drawn by itself would cut its word in two. */
const VOWEL_POINTS = /^[\u0591-\u05bd\u05bf-\u05c7\u064b-\u065f\u0670]+$/;

const reply = (words: string[] | null) => parentPort?.postMessage(words);

function read({ pdf, pages }: PageRequest): Promise<void> {
  return withPdf(pdf, 0, async (document) => {
    for (let number = 1; number <= pages; number++) {
      const page = await document.getPage(number);
      const { items = [] } = (await page.getTextContent().catch(() => null)) ?? {};
      const text = joined(items.filter((item) => 'str' in item).filter(({ str }) => !VOWEL_POINTS.test(str)));
      // Each half of a broken word lies inside the whole, so joining loses nothing that a search could find.
      const words = fold(text.slice(0, MOST_PAGE_CHARACTERS).replace(BROKEN_WORD, '')).split(' ');
      reply([...new Set(words)].filter(Boolean));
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
