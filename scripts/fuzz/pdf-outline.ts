// A PDF as an outline: its objects alone, unpacked. Lengths, compression and the table are made afresh from a mutated
// outline, so that a mutation reaches past them.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import { latin1, latin1Bytes } from '../../core/pdf/file/strings.ts';
import { rawPdf, rawStream } from '../../test/pdf/raw.ts';

export const [NEXT, DATA] = ['\nendobj\n', '\nstream\n'];

/** An input that starts as a PDF does is taken as it is. In an outline, `@3` stands for `stored[3]`. */
export function pdfFrom(input: Uint8Array, stored: readonly string[] = []): Uint8Array {
  const text = latin1(input);
  if (text.startsWith('%PDF')) return input;
  const objects = text.split(NEXT).map((object) => {
    const [entries = '', data] = object.split(DATA);
    if (data === undefined) return object;
    const known = data.startsWith('@') ? stored[Number(data.slice(1))] : undefined;
    return rawStream(
      entries,
      known ?? (entries.includes('/FlateDecode') ? deflateSync(latin1Bytes(data)) : data),
    );
  });
  return rawPdf(objects, '/Info 2 0 R');
}

/** The file as qpdf saves it again: only another program writes the forms that we merely read. */
export function savedAgain(pdf: Uint8Array, options: string): Uint8Array {
  const folder = mkdtempSync(join(tmpdir(), 'chirograph-fuzz-'));
  try {
    writeFileSync(join(folder, 'in.pdf'), pdf);
    const words = [
      'in.pdf',
      '--static-id',
      '--static-aes-iv',
      '--allow-weak-crypto',
      ...options.split(' '),
      '-',
    ];
    const { stdout, error } = spawnSync('qpdf', words, { cwd: folder });
    if (error || stdout.length === 0)
      throw new Error('The PDF targets need qpdf for their seeds.', { cause: error });
    return new Uint8Array(stdout);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const HELLO = 'BT /F 12 Tf 40 200 Td (Rent: 900) Tj ET';

/** A two-page document with a form, a stamp, a layer, a script and each kind of packing. */
export const DOCUMENT_OUTLINE = latin1Bytes(
  [
    '<</Type /Catalog /Pages 3 0 R /AcroForm <</Fields [8 0 R] /DA (/F 0 Tf) /NeedAppearances true>> /OCProperties <</OCGs [9 0 R] /D <<>>>> /OpenAction <</S /JavaScript /JS (1)>>>>',
    '<</Title <FEFF0041> /Author (\\101\\n\\(b\\))>>',
    '<</Type /Pages /Count 2 /Kids [4 0 R 5 0 R] /MediaBox [0 0 400 300.5] /Resources <</Font <</F <</Subtype /Type1 /BaseFont /Helvetica#20Bold>>>>>>>>',
    '<</Type /Page /Parent 3 0 R /Rotate 90 /CropBox [10 20 390 280] /Contents 6 0 R /Annots [8 0 R <</Subtype /Stamp /OC 9 0 R /Rect [20 30 90 70] /AP <</N 7 0 R>>>>]>>',
    '<</Type /Page /Parent 3 0 R /Contents [10 0 R 11 0 R 12 0 R 13 0 R]>>',
    `/Filter /FlateDecode${DATA}${HELLO}`,
    `/BBox [0 0 30 10] /Matrix [0 1 -1 0 0 0]${DATA}0 0 9 9 re f`,
    '<</Subtype /Widget /FT /Ch /T (a) /Q 1 /V (6) /Opt [[(6) (Six months)]] /Rect [100 100 180 120] /MK <</R 90>>>>',
    '<</Type /OCG /Name (Layer)>>',
    `/Filter [/ASCIIHexDecode /LZWDecode]${DATA}800B6050220C0C8501>`,
    `/Filter /ASCII85Decode${DATA}z+<VdL~>`,
    `/Filter /RunLengthDecode${DATA}\x01q \xfd \x00Q\x80`,
    `/Filter /FlateDecode /DecodeParms <</Predictor 12 /Columns 2>>${DATA}\0q \x04\0\0`,
  ].join(NEXT),
);
