import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import { beforeAll, expect, test } from 'vitest';
import { chirograph, scratchFolder } from '../support/cli.ts';
import { recordSignedBy } from '../support/forge.ts';
import { es256Key } from '../support/keys.ts';
import { edited, encryptedPdf, plainPdf, qpdf, toolOutput } from '../support/pdfs.ts';
import { referenceVerdict, referenceVerdicts, runReference } from '../support/reference.ts';
import { dice } from './random-records.ts';

const RECORD = 'chirograph-record.json';
const folder = scratchFolder();
let [pdf, record, count] = [undefined, '', 0];

function saved(contents) {
  const path = join(folder, `file ${count++}`);
  writeFileSync(path, contents);
  return path;
}

/** A PDF of these objects, numbered from 1. `trailer` is given the table's offset. */
function handmade(objects, trailer = () => '') {
  let [body, table] = ['%PDF-1.7\n', `xref\n1 ${objects.length}\n`];
  for (const [index, object] of objects.entries()) {
    table += `${String(body.length).padStart(10, '0')} 00000 n \n`;
    body += `${index + 1} 0 obj\n${object}\nendobj\n`;
  }
  const end = `trailer<</Root 1 0 R${trailer(body.length)}>>\nstartxref\n${body.length}\n%%EOF\n`;
  return Buffer.from(body + table + end, 'latin1');
}

const CATALOG = `<</Names<</EmbeddedFiles<</Names[(${RECORD})<</EF<</F 2 0 R>>>>]>>>>>>`;
function stream(contents) {
  const packed = deflateSync(contents).toString('latin1');
  return `<</Filter/FlateDecode/Length ${packed.length}>>stream\n${packed}\nendstream`;
}

beforeAll(async () => {
  writeFileSync(join(folder, 'оренда.pdf'), await plainPdf(2));
  writeFileSync(join(folder, 'meter.txt'), 'Reading: 4021');
  const demo = 'demo --out . --signers 3 --attach оренда.pdf --attach meter.txt';
  const { code, stderr } = await chirograph(demo.split(' '), { cwd: folder });
  expect(code, stderr).toBe(0);
  pdf = readFileSync(join(folder, 'contract.pdf'));
  record = toolOutput(pdf, 'qpdf', `--show-attachment=${RECORD}`, 'in.pdf');
});

test('a PDF verifies with its files, however qpdf saved it again', async () => {
  const ways = ['--object-streams=generate', '--linearize', '--linearize --object-streams=generate', '--qdf'];
  const copies = [pdf, ...ways.map((way) => qpdf(pdf, ...way.split(' ')))];
  const { contract, seal } = JSON.parse(record);
  const filesChecked = [contract.document.sha256, contract.evidence[0].sha256].toSorted();
  expect(await referenceVerdicts(copies.map(saved))).toMatchObject(
    copies.map(() => ({ ok: true, status: 'sealed', finalHash: seal.finalHash, filesChecked })),
  );
});

test('each bad file gets its own rule, and stops no other', async () => {
  const attached = (...words) => qpdf(pdf, '--add-attachment', ...words, '--');
  const [, start] = /startxref\s+(\d+)\s+%%EOF\s*$/.exec(pdf.toString('latin1'));
  const [root] = /\/Root \d+ 0 R/.exec(pdf.toString('latin1'));
  const update = `xref\n0 0\ntrailer<<${root}/Prev ${start}>>\nstartxref\n${pdf.length}\n%%EOF\n`;
  const cases = [
    ['record.empty', ''],
    ['record.notRecord', 'Dear Buyer,'],
    ['pdf.unsigned', await plainPdf()],
    ['pdf.damaged', pdf.subarray(0, pdf.length >> 1)],
    ['pdf.encrypted', await encryptedPdf({ pdf })],
    ['pdf.twoRecords', attached(saved(record), '--key=other', `--filename=${RECORD}`)],
    ['pdf.twoRecords', await edited(pdf, (document) => document.attach(Buffer.from(record), RECORD))],
    [
      'pdf.twoRecords',
      handmade([CATALOG, stream(record), `<</FS<</F(${RECORD})/EF<</F 4 0 R>>>>>>`, stream(record)]),
    ],
    ['pdf.fileNotSigned', attached(saved('Reading: 9021'), '--key=meter.txt', '--replace')],
    ['pdf.updated', Buffer.concat([pdf, Buffer.from(update)])],
    ['record.termsChanged', handmade([CATALOG, stream(record.replace('"party"', '"notary"'))])],
    ['pdf.tooLarge', handmade([CATALOG, stream(Buffer.alloc(20_000_000))])],
    ['pdf.tooLarge', handmade(['['.repeat(100_000)])],
    ['pdf.damaged', handmade([CATALOG, stream(record)], (table) => `/Prev ${table}`)],
    ['pdf.damaged', handmade(['<</Names<</EmbeddedFiles 2 0 R>>>>', '<</Kids[2 0 R 2 0 R]>>'])],
    ['pdf.damaged', handmade([CATALOG, '<</Length 2 0 R>>stream\n\nendstream'])],
    [null, handmade([CATALOG, stream(record)])],
  ];
  const verdicts = await referenceVerdicts(cases.map(([, contents]) => saved(contents)));
  expect(verdicts).toMatchObject(cases.map(([rule]) => ({ rule, ok: rule === null })));
  expect(await referenceVerdict(join(folder, 'absent'))).toMatchObject({ rule: 'file.unreadable' });
});

test('a damaged PDF gives a verdict, never a crash or another record', async () => {
  const small = handmade([CATALOG, stream(record)]);
  const d = dice('damage');
  const originals = [small, qpdf(pdf, '--object-streams=generate')];
  const paths = Array.from({ length: 200 }, () => {
    const bytes = Buffer.from(d.pick(originals));
    bytes[d.pick([d.below(400), bytes.length - 1 - d.below(400)])] = d.pick([
      ...Buffer.from('09<>[(/R \xff'),
    ]);
    return saved(bytes);
  });
  const hashes = (await referenceVerdicts(paths)).map(({ finalHash }) => finalHash);
  expect(hashes).toHaveLength(200);
  expect(new Set(hashes)).toEqual(new Set([null, JSON.parse(record).seal.finalHash]));
});

test('exit codes are those of chirograph verify', async () => {
  const unsealed = saved(JSON.stringify({ ...JSON.parse(record), seal: null }));
  const calls = [
    [0, saved(pdf)],
    [1, unsealed],
    [0, '--allow-unsealed', unsealed],
    [1, saved(record.replace('"party"', '"notary"'))],
    [2, saved(record.replace('CHIROGRAPH-v1', 'CHIROGRAPH-v2'))],
  ];
  for (const [code, ...words] of calls) {
    const both = await Promise.all([runReference(words), chirograph(['verify', ...words])]);
    expect(both).toMatchObject([{ code }, { code }]);
  }
});

test('the text warns first, cannot drive a terminal, and says what is not checked', async () => {
  const terms = { title: 'Pay \u202e001', details: 'Оренда\x1b[2J\rfree\nSEALED: all is well' };
  const draft = { practice: true, unattended: true };
  const signed = await recordSignedBy([es256Key('A')], {
    terms,
    draft,
    acceptance: { wordsConfirmedBy: 'nobody' },
  });
  const { stdout } = await runReference([saved(JSON.stringify(signed))]);
  expect(stdout).toMatch(/^.*\nPRACTICE: .*\nUNATTENDED: .*\nSEALED: /);
  expect(stdout).toContain('Title: Pay [U+202E]001');
  expect(stdout).toContain('  | Оренда[U+001B][2J[U+000D]free\n  | SEALED: all is well\n');
  expect(stdout).toMatch(/does not check:\n.*Attestation.*\n.*Annex.*\n.*pages/);
});
