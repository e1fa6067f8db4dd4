// PDFs spelled out byte by byte, for shapes that no library would write.

export const asText = (bytes: Uint8Array) => Buffer.from(bytes).toString('latin1');
export const asBytes = (text: string) => new Uint8Array(Buffer.from(text, 'latin1'));

/** A PDF written out by hand: objects numbered from 1, the first of them the catalog. */
export function rawPdf(objects: string[], trailer = '') {
  let body = '%PDF-1.7\n';
  const rows = objects.map((object, index) => {
    const row = `${String(body.length).padStart(10, '0')} 00000 n \n`;
    body += `${index + 1} 0 obj\n${object}\nendobj\n`;
    return row;
  });
  const size = objects.length + 1;
  return asBytes(
    `${body}xref\n0 ${size}\n0000000000 65535 f \n${rows.join('')}trailer\n<</Root 1 0 R /Size ${size} ${trailer}>>\nstartxref\n${body.length}\n%%EOF\n`,
  );
}

export const rawStream = (entries: string, data: string | Uint8Array) => {
  const text = typeof data === 'string' ? data : asText(data);
  return `<<${entries} /Length ${text.length}>>\nstream\n${text}\nendstream`;
};

/** One page that uses Helvetica as /F. Further objects are numbered from 4. */
export const onePage = ({ catalog = '', page = '', resources = '', objects = [] as string[] }) =>
  rawPdf([
    `<</Type /Catalog /Pages 2 0 R ${catalog}>>`,
    `<</Type /Pages /Count 1 /Kids [3 0 R] /MediaBox [0 0 400 300] /Resources <</Font <</F <</Type /Font /Subtype /Type1 /BaseFont /Helvetica>>>> ${resources}>>>>`,
    `<</Type /Page /Parent 2 0 R ${page}>>`,
    ...objects,
  ]);

/** Shift JIS in a font that only names Adobe's map, with a line that ends inside 賃貸借. */
export const japanesePdf = () =>
  onePage({
    page: '/Contents 4 0 R /Resources <</Font <</J 5 0 R>>>>',
    objects: [
      rawStream('', 'BT /J 12 Tf 20 200 Td <92C091DD> Tj 0 -20 Td <8ED88C5F96F1> Tj ET'),
      '<</Type /Font /Subtype /Type0 /BaseFont /MS-Mincho /Encoding /90ms-RKSJ-H /DescendantFonts [6 0 R]>>',
      `<</Type /Font /Subtype /CIDFontType2 /BaseFont /MS-Mincho /FontDescriptor 7 0 R
        /CIDSystemInfo <</Registry (Adobe) /Ordering (Japan1) /Supplement 2>>>>`,
      '<</Type /FontDescriptor /FontName /MS-Mincho /Flags 6>>',
    ],
  });

/** Each form draws the next ten times, so the last is drawn 10¹² times. */
export const endlessPdf = () =>
  onePage({
    page: '/Contents 4 0 R',
    resources: '/XObject <</X 5 0 R>>',
    objects: [
      rawStream('', '/X Do'),
      ...Array.from({ length: 12 }, (_, depth) =>
        rawStream(
          `/Subtype /Form /BBox [0 0 400 300] /Resources <</XObject <</X ${6 + depth} 0 R>>>>`,
          '/X Do '.repeat(10),
        ),
      ),
      rawStream(
        '/Subtype /Form /BBox [0 0 400 300] /Resources <</Font <</F <</Type /Font /Subtype /Type1 /BaseFont /Helvetica>>>>>>',
        'BT /F 9 Tf 9 9 Td (again) Tj ET',
      ),
    ],
  });
