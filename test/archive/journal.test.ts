import { execFileSync } from 'node:child_process';
import { appendFileSync, cpSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { openArchive } from '../../archive/archive.ts';
import { copyWitness } from '../../archive/check/witnesses.ts';
import { parseAct } from '../../archive/details.ts';
import { emptyHead, nextLine, readLine } from '../../archive/entry.ts';
import { detailsPath } from '../../archive/layout.ts';
import { softwareParty } from '../support/ceremony.ts';
import { scratchFolder } from '../support/cli.ts';
import {
  ACT,
  ceremony,
  check,
  editJournal,
  filesIn,
  newArchive,
  pdfOf,
  sign,
  textsOf,
  undrawn,
} from './desk-work.ts';

let original;
let contracts;

beforeAll(async () => {
  original = await newArchive();
  contracts = [await sign(original, { act: ACT }), await sign(original), await sign(original)];
});

async function copy() {
  const folder = join(scratchFolder(), 'copy');
  cpSync(original.folder, folder, { recursive: true });
  return openArchive(folder);
}

const pathOf = (index) => relative(original.folder, contracts[index].path);
const problemsOf = async (archive, options) => textsOf((await check(archive, options)).problems);

describe('an archive', () => {
  test('keeps each contract as a PDF in a dated folder, for its owner alone', () => {
    expect(pathOf(0)).toBe(`contracts/2026/03/14/00000002-${contracts[0].id}.pdf`);
    expect(execFileSync('pdftotext', [contracts[0].path, '-']).toString()).toContain('Sale of a bicycle');
    expect(statSync(original.folder).mode & 0o777).toBe(0o700);
    for (const path of filesIn(original.folder)) expect(statSync(path).mode & 0o777, path).toBe(0o600);
  });

  test('is clean, signed up to its last seal, and says that nothing outside was compared', async () => {
    const report = await check(original);
    expect(report).toMatchObject({ ok: true, contracts: 3, signedThrough: 5, confirmedThrough: 0 });
    expect(report.keys).toMatchObject([{ signs: 'seals', assurance: 'none', first: 1, last: 5 }]);
    expect(report.notes.map((note) => note.code)).toEqual(['archiveCheck.nothingOutside']);
  });

  test('has a chain that a few lines of Python can follow from the manual', () => {
    const program = `
import hashlib, json, sys
sha = lambda data: hashlib.sha256(data).hexdigest()
head = sha(('chirograph-journal:' + json.load(open('archive.json'))['id']).encode())
for line in open('journal/00000.jsonl', 'rb'):
    row = json.loads(line)
    assert row['entry']['previous'] == head
    head = sha(line.rstrip()[83:-1])
    assert row['hash'] == head
print(head)`;
    const head = execFileSync('python3', ['-c', program], { cwd: original.folder }).toString().trim();
    return expect(original.head()).resolves.toMatchObject({ sequence: 6, head });
  });

  test('stores a contract once, however often it is given', async () => {
    const archive = await copy();
    expect(await archive.store(contracts[1].sealed, contracts[1].pdf)).toMatchObject({
      sequence: 4,
      added: false,
    });
  });

  test('keeps an open ceremony, journals its end, and never abandons a sealed one', async () => {
    const archive = await newArchive();
    const [declined, sealed] = [await ceremony(), await ceremony()];
    await archive.offer(declined.offer, { link: 'kept' });
    expect(await (await openArchive(archive.folder)).openCeremonies()).toMatchObject([
      { bundle: { record: declined.offer.record }, state: { link: 'kept' } },
    ]);
    await archive.close(declined.id, 'declined');
    await archive.close(declined.id, 'declined');
    expect([await archive.openCeremonies(), (await archive.head()).sequence]).toEqual([[], 2]);
    await archive.keep(await sealed.seal(await archive.head()));
    await expect(archive.close(sealed.id, 'abandoned')).rejects.toMatchObject({
      code: 'archive.sealedStays',
    });
    await expect(archive.store(sealed.answered, new Uint8Array())).rejects.toMatchObject({
      code: 'archive.notSealed',
    });
  });

  test('accepts a seal on a head that other entries have followed', async () => {
    const archive = await copy();
    const sealed = await (await ceremony()).seal(await archive.head());
    await sign(archive);
    await archive.store(sealed, await pdfOf(sealed));
    expect(await check(archive)).toMatchObject({ ok: true, contracts: 5 });
  });

  test('refuses a folder with other files, no archive, and a newer one', async () => {
    const folder = scratchFolder();
    await expect(openArchive(folder)).rejects.toMatchObject({ code: 'archive.notArchive' });
    writeFileSync(join(folder, 'letter.txt'), '');
    await expect(openArchive(folder, { create: true })).rejects.toMatchObject({ code: 'archive.notEmpty' });
    writeFileSync(join(folder, 'archive.json'), '{"version":2}');
    await expect(openArchive(folder)).rejects.toMatchObject({ code: 'archive.newer' });
  });

  test('takes a notary’s entry with gaps, but no date that could mean two days', () => {
    expect(parseAct({ fee: null, people: [{ name: 'Visitor' }] })).toMatchObject({
      fee: '',
      people: [{ address: '' }],
    });
    expect(() => parseAct({ people: [{ credentialIssued: '01/02/2020' }] })).toThrow(
      'Write it as 2026-01-31',
    );
  });

  test('goes on into a new volume', async () => {
    const archive = await newArchive();
    let head = await archive.head();
    const lines = Array.from({ length: 999 }, () => {
      const { text, entry } = nextLine(head, '2026-01-01T00:00:00Z', { kind: 'restored' }, '0'.repeat(64));
      head = { ...head, sequence: entry.sequence, head: entry.hash };
      return `${text}\n`;
    });
    mkdirSync(join(archive.folder, 'journal'));
    writeFileSync(join(archive.folder, 'journal/00000.jsonl'), lines.join(''));
    expect((await sign(archive)).sequence).toBe(1001);
    expect(readFileSync(join(archive.folder, 'journal/00001.jsonl'), 'utf8')).toContain('"sequence":1001');
    const report = await check(archive);
    expect(report.signedThrough).toBe(1000);
    expect(new Set(report.problems.map((problem) => problem.code))).toEqual(
      new Set(['archiveCheck.fileMissing']),
    );
  });
});

describe('a check names', () => {
  test.each([
    [
      'a changed entry',
      (lines) => lines.with(2, lines[2].replace('offered', 'declined')),
      'Entry 3 was changed.',
    ],
    [
      'a changed last entry',
      (lines) => lines.with(5, lines[5].replace('sealed', 'imported')),
      'Entry 6 was changed.',
    ],
    ['a removed entry', (lines) => lines.toSpliced(2, 1), 'Entry 3 was removed.'],
    ['removed entries', (lines) => lines.toSpliced(0, 3), 'Entries 1 to 3 were removed.'],
    ['a repeated entry', (lines) => lines.toSpliced(3, 0, lines[1]), 'Entry 2 stands in the journal twice.'],
    ['a foreign line', (lines) => lines.toSpliced(3, 0, 'hello'), /^The line after entry 3 is not an entry/],
    [
      'an end cut off',
      (lines) => lines.slice(0, 4),
      /00000006-.* belongs to entry 6, but the journal ends at entry 4/,
    ],
  ])('%s', async (_, edit, expected) => {
    const archive = await copy();
    editJournal(archive, edit);
    expect(await problemsOf(archive)).toContainEqual(expect.stringMatching(expected));
  });

  test('entries that changed places, and calls neither removed', async () => {
    const archive = await copy();
    editJournal(archive, (lines) => lines.with(1, lines[2]).with(2, lines[1]));
    expect(await problemsOf(archive)).toEqual(['Entry 2 is out of order: it stands after entry 3.']);
  });

  test('a changed, a removed and an added file', async () => {
    const archive = await copy();
    const details = detailsPath(await (await archive.journal()).entryAt(2));
    writeFileSync(
      join(archive.folder, details),
      readFileSync(join(archive.folder, details), 'utf8').replace('15.00', '5.00'),
    );
    appendFileSync(join(archive.folder, pathOf(1)), '\n');
    rmSync(join(archive.folder, pathOf(2)));
    writeFileSync(join(archive.folder, 'contracts/2026/extra.pdf'), '');
    writeFileSync(join(archive.folder, 'contracts/.DS_Store'), '');
    expect(await problemsOf(archive)).toEqual([
      `${details} (entry 2) was changed.`,
      `${pathOf(1)} (entry 4) was changed.`,
      `${pathOf(2)} (entry 6) was removed.`,
      'contracts/2026/extra.pdf is in no entry of the journal.',
    ]);
  });

  /** Changes entry 3, and makes the hashes and file names of the next `count` entries agree. */
  function rewrite(archive, count) {
    let head;
    editJournal(archive, (lines) =>
      lines.map((text, at) => {
        const { version: _version, sequence, previous, time, details, hash, ...event } = readLine(text).entry;
        if (at < 2 || at >= 2 + count) return text;
        head ??= { ...emptyHead(''), sequence: 2, head: previous };
        const line = nextLine(head, at === 2 ? '2020-01-01T00:00:00Z' : time, event, details);
        cpSync(
          join(archive.folder, detailsPath({ sequence, hash })),
          join(archive.folder, detailsPath(line.entry)),
        );
        rmSync(join(archive.folder, detailsPath({ sequence, hash })));
        head = { ...head, sequence, head: line.entry.hash };
        return line.text;
      }),
    );
  }

  test('an entry that was changed and hashed again', async () => {
    const archive = await copy();
    rewrite(archive, 1);
    expect(await problemsOf(archive)).toContain('Entry 3 was replaced: entry 4 does not follow from it.');
  });

  test('a history that was changed and chained again, by its seals', async () => {
    const archive = await copy();
    rewrite(archive, 4);
    expect(await problemsOf(archive, { examine: null })).toEqual([]);
    expect(await problemsOf(archive)).toEqual([
      'The journal was rewritten at or before entry 3: the seal in entry 4 shows another history.',
    ]);
  });

  test('a journal set back whole, by a visitor’s copy', async () => {
    const [later, earlier] = [await copy(), await copy()];
    const witnesses = [await copyWitness('copy.pdf', (await sign(later)).pdf)];
    expect(await check(later, { witnesses })).toMatchObject({ ok: true, confirmedThrough: 7 });
    expect(await problemsOf(earlier)).toEqual([]);
    expect(await problemsOf(earlier, { witnesses })).toEqual([
      expect.stringMatching(/ends at entry 6, but the copy copy.pdf .* shows entry 7/),
    ]);
    await sign(earlier);
    expect(await problemsOf(earlier, { witnesses })).toEqual([
      expect.stringMatching(/rewritten at or before entry 7/),
    ]);
  });

  test('a copy that is not from this journal, and is not misled by a stranger’s seal', async () => {
    const archive = await copy();
    const witnesses = [await copyWitness('other.pdf', (await sign(await newArchive())).pdf)];
    expect((await check(archive, { witnesses })).problems).toMatchObject([
      { code: 'archiveCheck.foreignWitness' },
    ]);
    const stranger = await ceremony({ desk: softwareParty('Another desk', 'desk') });
    const sealed = await stranger.seal({ ...(await archive.head()), sequence: 99 });
    await archive.store(sealed, await pdfOf(sealed), undefined, { sequence: undefined, through: 0 });
    expect(await check(archive)).toMatchObject({ ok: true, signedThrough: 5 });
  });
});

describe('a journal that an editor saved', () => {
  test('with a byte-order mark, CRLF and no last line end loses nothing', async () => {
    const archive = await copy();
    const path = join(archive.folder, 'journal/00000.jsonl');
    writeFileSync(path, `\ufeff${readFileSync(path, 'utf8').trim().replaceAll('\n', '\r\n')}`);
    await sign(archive);
    expect(await check(archive)).toMatchObject({ ok: true, head: { sequence: 8 } });
  });

  test('with half its last line gone still signs, and the damage stays in sight', async () => {
    const archive = await copy();
    const path = join(archive.folder, 'journal/00000.jsonl');
    writeFileSync(path, readFileSync(path).subarray(0, -100));
    expect((await sign(archive, { draw: undrawn })).sequence).toBe(8);
    expect(await problemsOf(archive, { examine: null })).toContainEqual(
      expect.stringMatching(/^The line after entry 5/),
    );
  });
});
