// What each release made must still open, in both verifiers.
import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { chirograph, scratchFolder } from '../support/cli.ts';
import { referenceVerdicts } from '../support/reference.ts';

const here = fileURLToPath(new URL('.', import.meta.url));
const releases = readdirSync(here).filter((name) => /^\d+\.\d+\.\d+$/.test(name));

test('the first release is kept', () => expect(releases).toContain('0.1.0'));

describe.each(releases)('release %s', (release) => {
  const folder = join(here, release);
  const pdfs = readdirSync(folder).flatMap((name) => (name.endsWith('.pdf') ? join(folder, name) : []));

  test('its PDFs verify, pages included', async () => {
    const { stdout } = await chirograph(['verify', '--json', '--trust', join(folder, 'trust'), ...pdfs]);
    const reports = stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect(reports).toMatchObject(pdfs.map((file) => ({ file, ok: true, status: 'sealed', pages: 'match' })));
    expect(await referenceVerdicts(pdfs)).toMatchObject(
      reports.map(({ finalHash }) => ({ ok: true, finalHash })),
    );
    const { signers } = reports.find(({ file }) => file.endsWith('tpm-fido2-pkcs11.pdf'));
    expect(signers.map(({ assurance }) => assurance)).toEqual(['deferred', 'hardware', 'none']);
  });

  test('its archive checks clean, is searched, and takes another contract', async () => {
    const archive = join(scratchFolder(), 'archive');
    cpSync(join(folder, 'archive'), archive, { recursive: true });
    const run = (...words) => chirograph(['archive', ...words, '--archive', archive]);
    expect(await run('check')).toMatchObject({ code: 0 });
    expect((await run('search', 'borrower')).stdout).toContain('Loan');
    expect(await run('add', join(folder, 'en.pdf'))).toMatchObject({ code: 0 });
    expect(await run('check')).toMatchObject({ code: 0 });
  });
});
