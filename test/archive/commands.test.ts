import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { csvRow } from '../../archive/csv.ts';
import { writeRecord } from '../../core/protocol/record-json.ts';
import { chirograph, scratchFolder } from '../support/cli.ts';
import { overlaid, pdfText, plainPdf } from '../support/pdfs.ts';
import { ACT, ceremony, pdfOf } from './desk-work.ts';

const cwd = scratchFolder();
const run = (line, input) => chirograph(['archive', ...line.split(' '), '--archive', 'desk'], { cwd, input });
const jsonLines = ({ stdout }) =>
  stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
const put = (name, data) => writeFileSync(join(cwd, name), data);

/** Python's reader, as an independent one. */
function readCsv(input, delimiter = ',') {
  const program = `import csv, io, json, sys
print(json.dumps(list(csv.reader(io.StringIO(sys.stdin.buffer.read().decode('utf-8-sig'), newline=''), delimiter=sys.argv[1]))))`;
  return JSON.parse(execFileSync('python3', ['-c', program, delimiter], { input }).toString());
}

let lease;
let added;

beforeAll(async () => {
  lease = await ceremony({ title: '=HYPERLINK("x") \x1b[2J Lease', visitor: 'مشتري 买方' });
  const [pdf, record] = [await pdfOf(await lease.seal()), (await (await ceremony()).seal()).record];
  mkdirSync(join(cwd, 'inbox'));
  put('inbox/Lease.PDF', pdf);
  put('record.json', writeRecord(record));
  put('unsealed.pdf', await pdfOf(lease.answered));
  put('lying.pdf', await overlaid(pdf));
  put('plain.pdf', await plainPdf(1));
  put('act.json', `\ufeff${JSON.stringify(ACT)}`);
  added = jsonLines(await run('add inbox record.json --act act.json --json'));
});

test('add takes folders, PDFs and records, and keeps a PDF byte for byte', () => {
  expect(added).toMatchObject([{ id: lease.id, added: true }, { added: true }]);
  expect(readFileSync(added[0].path).equals(readFileSync(join(cwd, 'inbox/Lease.PDF')))).toBe(true);
  expect(pdfText(readFileSync(added[1].path))).toContain('Sale of a bicycle');
});

test('add refuses what does not verify, and goes on with the rest', async () => {
  const refused = await run('add unsealed.pdf lying.pdf inbox');
  expect(refused).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('in the archive already, as entry 1'),
  });
  expect(refused.stderr.match(/was not archived/g)).toHaveLength(2);
  expect(await run('add plain.pdf absent.pdf')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('no file absent.pdf'),
  });
});

test('search prints no control character, and refuses an amount that could mean two things', async () => {
  const { stdout } = await run('search 买 --min-amount 450 --from 2026-03-14');
  expect(stdout).toContain('[U+001B][2J Lease');
  expect(stdout).not.toContain('\x1b');
  expect(await run('search --max-amount 1,250')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('1250.50'),
  });
});

test('check names a removed file, and adding it again mends the archive', async () => {
  rmSync(added[0].path);
  expect(await run('check')).toMatchObject({
    code: 1,
    stdout: expect.stringContaining(`${lease.id}.pdf (entry 1) was removed.`),
  });
  await run('add inbox');
  expect(jsonLines(await run('check --pages --json'))).toMatchObject([
    { ok: true, contracts: 2, head: { sequence: 2 } },
  ]);
});

test('export gives a notary’s entry as CSV and as a PDF', async () => {
  await run('export --out journal.csv');
  const [names, first] = readCsv(readFileSync(join(cwd, 'journal.csv')));
  expect(Object.fromEntries(names.map((name, at) => [name, first[at]]))).toMatchObject({
    title: `'=HYPERLINK("x") [U+001B][2J Lease`,
    signers: 'Front desk\nمشتري 买方',
    addresses: '12 Quayside Terrace, Galway',
    credential_expires: '2030-01-31',
    fee: '15.00 EUR',
  });
  expect(readCsv((await run('export --to 2001-01-01')).stdout)).toHaveLength(1);
  await run('export --out journal.pdf');
  const text = pdfText(readFileSync(join(cwd, 'journal.pdf')));
  for (const part of ['Acknowledgment', 'Quayside', 'Passport', '2030-01-31', '15.00 EUR', '买方'])
    expect(text).toContain(part);
});

test.each([',', ';', '\t'])('no cell is a formula for a spreadsheet that splits at %j', (delimiter) => {
  const cells = ['plain', '=1+1', ' +1', '-2', '@SUM(1)', 'a;=1', 'a\t=1', 'a\n=1', 'a;"=1"', '\r=1', '＝1'];
  expect(
    readCsv(csvRow(cells), delimiter)
      .flat()
      .filter((cell) => /^[\s"]*[=+\-@＝]/.test(cell)),
  ).toEqual([]);
});

test('backup and restore take a passphrase from standard input, or an age key', async () => {
  for (const drive of ['usb', 'nas']) mkdirSync(join(cwd, drive));
  expect(await run('backup --to usb', 'a long passphrase\n')).toMatchObject({ code: 0 });
  expect(jsonLines(await run('status --json'))).toMatchObject([{ backup: { waiting: 0 } }]);
  const identity = execFileSync('age-keygen', { stdio: 'pipe' }).toString();
  put('identity.txt', identity);
  await run(`backup --to nas --recipient ${/age1\w+/.exec(identity)[0]}`);
  const restored = await chirograph(
    ['archive', 'restore', '--from', 'nas', '--identity', 'identity.txt', '--archive', 'new'],
    { cwd },
  );
  expect(restored).toMatchObject({ code: 0, stdout: expect.stringContaining('Contracts: 2') });
  expect((await run('check --quick --against usb')).stdout).toMatch(
    /agrees with the backup in .*usb.* up to entry 2/,
  );
});

test('erase only lists, until it is told --yes', async () => {
  const line = `erase ${lease.id.slice(0, 8)} --reason privacy`;
  expect(await run(line)).toMatchObject({ code: 1, stdout: expect.stringContaining('Nothing was changed') });
  expect(await run(`get ${lease.id} --out copy.pdf`)).toMatchObject({ code: 0 });
  expect(await run(`${line} --yes`)).toMatchObject({ code: 0 });
  const rows = readCsv((await run('export')).stdout).map((row) => row.slice(2, 4));
  expect(rows.slice(1)).toEqual([
    ['imported', 'erased'],
    ['imported', ''],
    ['erased', ''],
  ]);
});
