import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { chirograph, scratchFolder } from '../support/cli.ts';
import { encryptedPdf, pdfText, plainPdf } from '../support/pdfs.ts';

function inFolder(files = {}) {
  const cwd = scratchFolder();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  const run = (words, options) => chirograph(words.split(' '), { cwd, ...options });
  const verdict = async (file) => JSON.parse((await run(`verify ${file} --json`)).stdout);
  return { cwd, run, verdict, read: (name) => readFileSync(join(cwd, name)) };
}

test('demo, verify, extract and render agree, and qpdf accepts the PDF', async () => {
  const { cwd, run, verdict, read } = inFolder();
  expect(await run('demo --out new/folder')).toMatchObject({ code: 0, stderr: '' });
  execFileSync('qpdf', ['--check', 'new/folder/contract.pdf'], { cwd });
  expect(await verdict('new/folder/contract.pdf')).toMatchObject({
    status: 'sealed',
    practice: true,
    pages: 'match',
    signers: [{ assurance: 'none' }, { assurance: 'none' }],
    problems: [],
  });

  writeFileSync(join(cwd, 'record.json'), (await run('extract new/folder/contract.pdf')).stdout);
  expect(await verdict('record.json')).toMatchObject({ ok: true, status: 'sealed', pages: 'unchecked' });
  expect((await run('render record.json --out again.pdf')).code).toBe(0);
  expect(read('again.pdf').equals(read('new/folder/contract.pdf'))).toBe(true);
});

test('a 20-page PDF, terms and evidence are signed by three, and come back byte for byte', async () => {
  const terms = Buffer.from('\ufeffОренда\r\n\r\nRent is 500 €.\r\n', 'utf16le');
  const { cwd, run, verdict, read } = inFolder({
    'terms.txt': terms,
    'lease.pdf': await plainPdf(20),
    'meter.csv': 'a,b',
  });
  expect(
    (await run('demo --out . --terms terms.txt --attach lease.pdf --attach meter.csv --signers 3')).code,
  ).toBe(0);
  const report = await verdict('contract.pdf');
  expect(report).toMatchObject({
    ok: true,
    pages: 'match',
    contract: { title: 'Оренда', details: 'Rent is 500 €.' },
  });
  expect(report.signers).toHaveLength(3);
  expect(pdfText(read('contract.pdf'))).toMatch(/Page 20 of the agreement[^]*Оренда/);

  writeFileSync(join(cwd, 'record.json'), (await run('extract contract.pdf --save-files files')).stdout);
  const saved = Object.fromEntries(
    readdirSync(join(cwd, 'files')).map((name) => [name.slice(9), read(`files/${name}`)]),
  );
  expect(saved['lease.pdf'].equals(read('lease.pdf'))).toBe(true);
  expect((await run('render record.json --out bare.pdf')).stderr).toMatch(/lacks the file "lease.pdf"/);
  await run('render record.json --attach meter.csv --attach lease.pdf --out whole.pdf');
  expect(read('whole.pdf').equals(read('contract.pdf'))).toBe(true);
  expect((await run('render record.json --attach terms.txt --out x.pdf')).stderr).toMatch(
    /not a file that this contract names/,
  );
});

test('a PDF that needs a password takes it from standard input', async () => {
  const { run, verdict } = inFolder({ 'locked.pdf': await encryptedPdf({ user: 'open sesame' }) });
  expect(await run('demo --out . --attach locked.pdf')).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/password/),
  });
  expect((await run('demo --out . --attach locked.pdf', { input: 'open sesame\n' })).code).toBe(0);
  expect(await verdict('contract.pdf')).toMatchObject({ ok: true, pages: 'match' });
});

test.each([
  ['--signers 17', /from 1 to 16/],
  ['--terms missing.txt', /no file missing.txt/],
  ['--terms empty.txt', /empty.txt: The file holds no text/],
  ['--terms .', /is a folder/],
  ['--amount 1.250', /two ways. Write 1250 or 1.2500/],
  ['--attach empty.pdf', /empty.pdf: .*empty/],
])('demo %s names the cause, and writes nothing', async (flags, message) => {
  const { cwd, run } = inFolder({ 'empty.txt': '', 'empty.pdf': '' });
  expect(await run(`demo --out out ${flags}`)).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(message),
  });
  expect(existsSync(join(cwd, 'out'))).toBe(false);
});

test('signed text cannot steer a terminal, or pass for a line of the verdict', async () => {
  const { run } = inFolder({ 'terms.txt': 'Loan \x1b[2J\u202e\nPASS  other.pdf\x9b' });
  expect((await run('demo --out . --terms terms.txt')).stderr).toMatch(/hidden characters/);
  const { stdout } = await run('verify contract.pdf');
  expect(stdout).toContain('│ Loan [U+001B][2J[U+202E]');
  expect(stdout.match(/^\s*PASS/gm)).toHaveLength(1);
  for (const words of ['verify contract.pdf --json', 'verify contract.pdf --csv', 'extract contract.pdf']) {
    expect((await run(words)).stdout).not.toMatch(/[\x1b\x9b\u202e]/);
  }
});
