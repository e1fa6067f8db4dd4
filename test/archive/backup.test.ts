import { execFileSync } from 'node:child_process';
import { appendFileSync, cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { Decrypter, Encrypter, generateX25519Identity, identityToRecipient } from 'age-encryption';
import tar from 'tar-stream';
import { expect, test } from 'vitest';
import { openArchive } from '../../archive/archive.ts';
import { backUp } from '../../archive/backup/backup.ts';
import { readPart, writePart } from '../../archive/backup/part.ts';
import { restore } from '../../archive/backup/restore.ts';
import { backupStatus } from '../../archive/backup/status.ts';
import { backupWitness } from '../../archive/check/witnesses.ts';
import { erase } from '../../archive/erase.ts';
import { SearchIndex } from '../../archive/search/search-index.ts';
import { softwareParty } from '../support/ceremony.ts';
import { scratchFolder } from '../support/cli.ts';
import { ACT, check, filesHolding, newArchive, sign, undrawn } from './desk-work.ts';

const LOCK = { passphrase: 'café by the harbour', workFactor: 10 };
const newFolder = () => join(scratchFolder(), 'restored');
const partsIn = (folder) => readdirSync(folder).filter((name) => name.endsWith('.tar.age'));

async function backedUp(options = { draw: undrawn }) {
  const [archive, drive] = [await newArchive(), scratchFolder()];
  const contract = await sign(archive, { act: ACT, ...options });
  return { archive, drive, contract, ...(await backUp(archive, drive, LOCK)) };
}

/** Opens a backup with the `age` and `tar` programs. */
async function unpackedWithoutUs(folder) {
  const [into, decrypter] = [scratchFolder(), new Decrypter()];
  // age reads a passphrase only from a terminal.
  decrypter.addPassphrase(LOCK.passphrase);
  const identity = await decrypter.decrypt(new Uint8Array(readFileSync(join(folder, 'key.age'))));
  for (const part of partsIn(folder)) {
    const input = execFileSync('age', ['-d', '-i', '-', join(folder, part)], { input: identity });
    execFileSync('tar', ['-x', '-C', into], { input });
  }
  return into;
}

test('a backup shows no name, and its parts open with age and tar', async () => {
  const { archive, drive, folder, contract } = await backedUp({});
  for (const text of ['Visitor', 'Quayside', '%PDF']) expect(filesHolding(drive, text)).toEqual([]);
  const into = await unpackedWithoutUs(folder);
  expect(readFileSync(join(into, relative(archive.folder, contract.path))).equals(contract.pdf)).toBe(true);
  expect(await check(await openArchive(into))).toMatchObject({ ok: true, contracts: 1 });
});

test('a restore on a new machine, with a new key, continues the journal', async () => {
  const { drive, head } = await backedUp({});
  const unused = await newArchive();
  const { report, setAsideAs } = await restore(drive, unused.folder, {
    passphrase: LOCK.passphrase.normalize('NFD'),
  });
  expect([report.ok, setAsideAs]).toEqual([true, null]);
  await sign(unused, { desk: softwareParty('New desk', 'desk') });
  const after = await check(unused, { witnesses: [await backupWitness(drive, head.id)] });
  expect(after).toMatchObject({
    ok: true,
    contracts: 2,
    head: { id: head.id, sequence: 5 },
    confirmedThrough: 2,
  });
  expect(after.keys).toMatchObject([{ last: 1 }, { first: 4 }]);
  expect((await new SearchIndex(unused).search({ text: 'bicycle' })).hits).toHaveLength(2);
});

test('a later backup writes only what changed, mends a rotten part, and follows an erasure', async () => {
  const { archive, drive, folder, contract } = await backedUp();
  expect((await backUp(archive, drive, LOCK)).partsWritten).toBe(0);
  appendFileSync(join(folder, partsIn(folder)[0]), 'x');
  await expect(restore(drive, newFolder(), LOCK)).rejects.toMatchObject({
    code: 'archiveBackup.damagedPart',
  });
  expect((await backUp(archive, drive, LOCK)).partsWritten).toBe(1);
  expect(filesHolding(await unpackedWithoutUs(folder), 'Quayside')).toHaveLength(1);
  await erase(new SearchIndex(archive), [contract.id], { reason: 'privacy' });
  await backUp(archive, drive, LOCK);
  expect(filesHolding(await unpackedWithoutUs(folder), 'Quayside')).toEqual([]);
  expect((await restore(drive, newFolder(), LOCK)).report).toMatchObject({
    ok: true,
    contracts: 0,
    erased: 1,
  });
});

test('a restore names the contracts that it brings back from erasure', async () => {
  const { archive, drive, contract } = await backedUp();
  const expired = await sign(archive, { draw: undrawn });
  await erase(new SearchIndex(archive), [expired.id], { reason: 'retention' });
  await backUp(archive, drive, LOCK);
  const unsaved = await sign(archive, { draw: undrawn });
  await erase(new SearchIndex(archive), [contract.id, unsaved.id], { reason: 'privacy' });
  const { report, returned } = await restore(drive, archive.folder, LOCK, { setAside: true });
  expect([report.contracts, returned]).toEqual([1, [{ id: contract.id, reason: 'privacy' }]]);
});

test('a damaged archive does not replace the good copy in its backup', async () => {
  const { archive, drive, contract } = await backedUp();
  writeFileSync(contract.path, 'ruined');
  for (const _ of [1, 2]) {
    await sign(archive, { draw: undrawn });
    expect((await backUp(archive, drive, LOCK)).problems).toMatchObject([
      { code: 'archiveBackup.fileLeftOut' },
    ]);
  }
  await expect(restore(drive, archive.folder, LOCK)).rejects.toMatchObject({
    code: 'archiveBackup.occupied',
  });
  const { report, setAsideAs } = await restore(drive, archive.folder, LOCK, { setAside: true });
  expect(report).toMatchObject({ ok: true, contracts: 3 });
  expect(filesHolding(setAsideAs, 'ruined')).toHaveLength(1);
});

test('a backup with problems leaves the reminder, and a sound one clears it', async () => {
  const { archive, drive, contract } = await backedUp();
  const sound = readFileSync(contract.path);
  await sign(archive, { draw: undrawn });
  const due = await backupStatus(archive, 0);
  expect(due.overdue).toBe(true);
  writeFileSync(contract.path, 'ruined');
  expect((await backUp(archive, drive, LOCK)).problems).toHaveLength(1);
  expect(await backupStatus(archive, 0)).toMatchObject({ overdue: true, waiting: due.waiting });
  writeFileSync(contract.path, sound);
  await backUp(archive, drive, LOCK);
  expect(await backupStatus(archive, 0)).toMatchObject({ overdue: false, waiting: 0 });
});

test('a backup catches a journal that went back, and is not overwritten by it', async () => {
  const { archive, drive, head } = await backedUp();
  const earlier = newFolder();
  cpSync(archive.folder, earlier, { recursive: true });
  await sign(archive, { draw: undrawn });
  await backUp(archive, drive, LOCK);
  const setBack = await openArchive(earlier);
  const report = await check(setBack, { examine: null, witnesses: [await backupWitness(drive, head.id)] });
  expect(report.problems).toMatchObject([
    { code: 'archiveCheck.cutShort', params: { last: 2, sequence: 4 } },
  ]);
  await expect(backUp(setBack, drive, LOCK)).rejects.toMatchObject({ code: 'archiveBackup.backupAhead' });
});

test('wrong passphrases, places and keys are refused, and change nothing', async () => {
  const { archive, drive } = await backedUp();
  const [wrong, target] = [{ passphrase: 'not the passphrase' }, newFolder()];
  const recipient = /age1\w+/.exec(execFileSync('age-keygen', { stdio: 'pipe' }).toString())[0];
  const refusals = {
    wrongPassphrase: [() => backUp(archive, drive, wrong), () => restore(drive, target, wrong)],
    shortPassphrase: [() => backUp(archive, scratchFolder(), { passphrase: 'short' })],
    noPlace: [() => backUp(archive, join(drive, 'unplugged'), LOCK)],
    insideArchive: [() => backUp(archive, join(archive.folder, 'journal'), LOCK)],
    noBackup: [() => restore(scratchFolder(), target, LOCK)],
    otherRecipient: [() => backUp(archive, drive, { recipient })],
    badRecipient: [() => backUp(archive, scratchFolder(), { recipient: 'age1nothing' })],
  };
  for (const [code, attempts] of Object.entries(refusals)) {
    for (const attempt of attempts)
      await expect(attempt()).rejects.toMatchObject({ code: `archiveBackup.${code}` });
  }
  expect(existsSync(target)).toBe(false);
});

test('a part cannot put a file outside the archive, or among its settings', async () => {
  const { folder } = await backedUp();
  const manifest = JSON.parse(readFileSync(join(folder, 'manifest.json'), 'utf8'));
  async function* members() {
    for (const name of ['../escaped', 'local/central.json']) yield [name, Buffer.from('planted')];
  }
  manifest.parts.push({ ...(await writePart(folder, 0, manifest.recipient, members())), contents: null });
  writeFileSync(join(folder, 'manifest.json'), JSON.stringify(manifest));
  const target = newFolder();
  expect((await restore(folder, target, LOCK)).report.ok).toBe(true);
  expect(filesHolding(join(target, '..'), 'planted')).toEqual([]);
});

test('a part that declares a huge file is refused at its header', async () => {
  const identity = await generateX25519Identity();
  const [encrypter, pack, path] = [new Encrypter(), tar.pack(), join(scratchFolder(), 'part')];
  encrypter.addRecipient(await identityToRecipient(identity));
  pack.on('error', () => {}).entry({ name: 'journal/00000.jsonl', size: 4e9 });
  const { value: header } = await pack[Symbol.asyncIterator]().next();
  writeFileSync(path, await encrypter.encrypt(header));
  await expect(readPart(path, identity, async () => {})).rejects.toThrow('too large');
});

test('a backup is overdue once an entry has waited too long, and never on an idle desk', async () => {
  let day = 1;
  const archive = await newArchive({ now: () => new Date(Date.UTC(2026, 0, day)) });
  const overdueOn = async (today) => ((day = today), (await backupStatus(archive, 7)).overdue);
  expect(await overdueOn(100)).toBe(false);
  await sign(archive, { draw: undrawn });
  expect([await overdueOn(106), await overdueOn(107)]).toEqual([false, true]);
  await backUp(archive, scratchFolder(), LOCK);
  expect(await overdueOn(400)).toBe(false);
});
