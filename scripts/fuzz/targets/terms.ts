import { readdirSync, readFileSync } from 'node:fs';
import { zipSync } from 'fflate';
import { utf8 } from '../../../core/encoding/bytes.ts';
import { readTemplate } from '../../../core/terms/template.ts';
import { readTermsFile } from '../../../core/terms/terms-file.ts';
import { oneOf } from '../target.ts';

const TEMPLATES = new URL('../../../assets/templates/', import.meta.url);
const TEXT = '# Lease\r\n\r\nThe **tenant** pays 900 for the café.\n';
const PARTS = {
  document:
    '<body><p><r><t>Lease</t></r></p><p><pPr><pStyle val="C"/></pPr><r><rPr><vertAlign val="superscript"/><strike/></rPr><t>2</t><footnoteReference id="5"/></r><del/></p><tbl><tr><tc><p><r><drawing/><tab/></r></p></tc></tr></tbl></body>',
  styles:
    '<style styleId="C"><basedOn val="C"/><pPr><numPr><ilvl val="1"/><numId val="1"/></numPr></pPr></style>',
  numbering:
    '<abstractNum abstractNumId="0"><lvl ilvl="1"><start val="4"/><numFmt val="lowerRoman"/><lvlText val="%1(%2)"/></lvl></abstractNum><num numId="1"><abstractNumId val="0"/><lvlOverride ilvl="1"><startOverride val="7"/></lvlOverride></num>',
  footnotes: '<footnote id="5"><p><r><t>Net.</t></r></p></footnote>',
};
const outline = utf8(Object.values(PARTS).join('\n'));

/** Each line of the input is one part. */
function docxOf(input: Uint8Array): Uint8Array {
  const lines = new TextDecoder().decode(input).split('\n');
  const parts = Object.keys(PARTS).map(
    (name, index) => [`word/${name}.xml`, utf8(`<part>${lines[index] ?? ''}</part>`)] as const,
  );
  return zipSync(Object.fromEntries(parts), { level: 0, mtime: '2026-03-14' });
}

export const target = oneOf(
  {
    seeds: () => [
      utf8(TEXT),
      Buffer.from(TEXT, 'latin1'),
      Buffer.from(`\ufeff${TEXT}`, 'utf16le'),
      docxOf(outline),
    ],
    run: (input) => readTermsFile('terms.md', input),
  },
  { seeds: () => [outline], run: (input) => readTermsFile('terms.docx', docxOf(input)) },
  {
    seeds: () =>
      readdirSync(TEMPLATES)
        .filter((name) => name.endsWith('.json'))
        .map((name) => readFileSync(new URL(name, TEMPLATES))),
    run: readTemplate,
  },
);
