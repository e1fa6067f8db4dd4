// Contracts of a given length, in the three forms in which a desk gets them.
import { deflateSync } from 'node:zlib';
import jpeg from 'jpeg-js';
import { rawPdf, rawStream } from '../../test/pdf/raw.ts';

const LINES_ON_PAGE = 45;
const clause = (page: number, line: number) =>
  `${page}.${line} The tenant pays ${page * line} on the first day of each month, and keeps the flat in order.`;
const clauses = (page: number) =>
  Array.from({ length: LINES_ON_PAGE }, (_, line) => clause(page + 1, line + 1));

export const typedTerms = (pages: number): string =>
  Array.from({ length: pages }, (_, page) => clauses(page))
    .flat()
    .join('\n');

export function textPages(pages: number): Uint8Array {
  const font = '<</Type /Font /Subtype /Type1 /BaseFont /Helvetica>>';
  return documentOf(pages, (page) => [
    font,
    `BT /F 11 Tf 16 TL 56 790 Td ${clauses(page)
      .map((line) => `(${line}) '`)
      .join('\n')} ET`,
  ]);
}

/** Each page is its own copy of one noisy JPEG. */
export function scannedPages(pages: number): Uint8Array {
  const [width, height] = [620, 877];
  const data = Buffer.alloc(4 * width * height).map(
    (_, at) => 160 + ((Math.imul(at >> 2, at >> 4) >>> 3) % 64),
  );
  const picture = jpeg.encode({ width, height, data }, 55).data;
  const entries = `/Subtype /Image /Width ${width} /Height ${height} /ColorSpace /DeviceRGB /BitsPerComponent 8 /Filter /DCTDecode`;
  return documentOf(pages, () => [rawStream(entries, picture), '595 0 0 842 0 0 cm /F Do'], 'XObject');
}

/** Each page has one resource of its own, named F. */
function documentOf(
  pages: number,
  pageOf: (page: number) => [resource: string, content: string],
  kind = 'Font',
): Uint8Array {
  const numbers = Array.from({ length: pages }, (_, page) => 3 + 3 * page);
  return rawPdf([
    '<</Type /Catalog /Pages 2 0 R>>',
    `<</Type /Pages /Count ${pages} /MediaBox [0 0 595 842] /Kids [${numbers.map((number) => `${number} 0 R`).join(' ')}]>>`,
    ...numbers.flatMap((number, page) => {
      const [resource, content] = pageOf(page);
      const own = `<</Type /Page /Parent 2 0 R /Resources <</${kind} <</F ${number + 1} 0 R>>>> /Contents ${number + 2} 0 R>>`;
      return [own, resource, rawStream('/Filter /FlateDecode', deflateSync(content))];
    }),
  ]);
}
