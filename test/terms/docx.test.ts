import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { readTermsFile } from '../../core/terms/terms-file.ts';

const part = (root, inner) =>
  Buffer.from(
    `<w:${root} xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main">${inner}</w:${root}>`,
  );
const run = (text, properties = '') => `<w:r><w:rPr>${properties}</w:rPr><w:t>${text}</w:t></w:r>`;
const paragraph = (inner, properties = '') => `<w:p><w:pPr>${properties}</w:pPr>${inner}</w:p>`;
const item = (text, list, level = 0) =>
  paragraph(run(text), `<w:numPr><w:ilvl w:val="${level}"/><w:numId w:val="${list}"/></w:numPr>`);
const level = (index, format, text) =>
  `<w:lvl w:ilvl="${index}"><w:start w:val="1"/><w:numFmt w:val="${format}"/><w:lvlText w:val="${text}"/></w:lvl>`;

function docx(body, others = {}) {
  const parts = Object.entries(others).map(([name, inner]) => [`word/${name}.xml`, part(name, inner)]);
  const document = part('document', `<w:body>${paragraph(run('Lease'))}${body}</w:body>`);
  return zipSync({ 'word/document.xml': document, ...Object.fromEntries(parts) });
}

function read(body, others) {
  const { title, details, warnings } = readTermsFile('a.docx', docx(body, others));
  return { title, details, warnings: warnings.map((warning) => warning.code) };
}

test('clause numbers are counted as Word draws them', () => {
  const numbering =
    `<w:abstractNum w:abstractNumId="0">${level(0, 'decimal', '%1.')}${level(1, 'lowerRoman', '%1(%2)')}</w:abstractNum>` +
    '<w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>' +
    '<w:num w:numId="2"><w:abstractNumId w:val="0"/><w:lvlOverride w:ilvl="0"><w:startOverride w:val="7"/></w:lvlOverride></w:num>';
  const styles =
    '<w:style w:styleId="Clause"><w:pPr><w:numPr><w:numId w:val="1"/></w:numPr></w:pPr></w:style>';
  const styled = paragraph(run('Term'), '<w:pStyle w:val="Clause"/>');
  const body = [
    item('Rent', 1),
    item('a', 1, 1),
    item('b', 1, 1),
    styled,
    item('c', 1, 1),
    item('X', 2),
    item('Y', 2),
  ];
  expect(read(body.join(''), { numbering, styles })).toEqual({
    title: 'Lease',
    details: '1. Rent\n  1(i) a\n  1(ii) b\n2. Term\n  2(i) c\n7. X\n8. Y',
    warnings: [],
  });
});

test('tables, footnotes, entities and raised digits keep their meaning', () => {
  const cell = (text) => `<w:tc>${paragraph(run(text))}</w:tc>`;
  const body =
    `<w:tbl><w:tr>${cell('R &amp; D')}${cell('500')}</w:tr></w:tbl>` +
    paragraph(
      `${run('40 m')}${run('2', '<w:vertAlign w:val="superscript"/>')}<w:r><w:footnoteReference w:id="5"/></w:r>`,
    );
  const footnotes = `<w:footnote w:id="5">${paragraph(run('Net.'))}</w:footnote>`;
  expect(read(body, { footnotes }).details).toBe('R & D | 500\n40 m²[1]\n\n[1] Net.');
});

test('whatever plain text cannot carry is raised', () => {
  const changes = `<w:del>${run('900')}</w:del><w:ins>${run('500')}</w:ins>`;
  const body = paragraph(
    `${changes}${run('secret', '<w:vanish/>')}${run('no', '<w:strike/>')}<w:r><w:drawing/></w:r>`,
  );
  expect(read(body, { header1: paragraph(run('Draft')) })).toMatchObject({
    details: '500~~no~~',
    warnings: ['margins', 'tracked', 'hidden', 'struck', 'pictures'].map((name) => `terms.word.${name}`),
  });
});

test('a cut-off file, another kind of zip and a bomb are refused', () => {
  expect(() => readTermsFile('a.docx', docx('').subarray(0, 100))).toThrow(/damaged/);
  expect(() => readTermsFile('a.zip', zipSync({ a: Buffer.from('a') }))).toThrow(/not a \.docx/);
  expect(() => read('<w:p/>'.repeat(400_000))).toThrow(/too much formatting/);
  const bomb = zipSync({ 'word/document.xml': new Uint8Array(21_000_000) }, { level: 1 });
  expect(() => readTermsFile('a.docx', bomb)).toThrow(/more than 20 MB/);
});

test('a list that starts absurdly high is numbered in digits, with a warning', () => {
  const high = level(0, 'lowerLetter', '%1.').replace('w:val="1"', 'w:val="30000"');
  const numbering = `<w:abstractNum w:abstractNumId="0">${high}</w:abstractNum><w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>`;
  expect(read(item('Rent', 1), { numbering })).toMatchObject({
    details: '30000. Rent',
    warnings: ['terms.word.numbering'],
  });
});

test('thousands of notes are each looked up once', () => {
  const ids = Array.from({ length: 30_000 }, (_, id) => id);
  const body = paragraph(ids.map((id) => `<w:footnoteReference w:id="${id}"/>`).join(''));
  const footnotes = ids.map((id) => `<w:footnote w:id="${id}"/>`).join('');
  expect(read(body, { footnotes }).details).toMatch(/\n\[30000\]$/);
});
