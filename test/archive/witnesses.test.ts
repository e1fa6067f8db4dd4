import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openArchive } from '../../archive/archive.ts';
import { headlineOf } from '../../archive/check/summary.ts';
import { copyWitness } from '../../archive/check/witnesses.ts';
import { checkpoint, readCounter } from '../../archive/checkpoint.ts';
import { erase } from '../../archive/erase.ts';
import { filesOf } from '../../archive/layout.ts';
import { SearchIndex } from '../../archive/search/search-index.ts';
import { answerOffer } from '../../core/protocol/counterparty.ts';
import { sealContract } from '../../core/protocol/initiator.ts';
import { writeRecord } from '../../core/protocol/record-json.ts';
import { softwareParty, testEnvironment } from '../support/ceremony.ts';
import { scratchFolder } from '../support/cli.ts';
import {
  ceremony,
  check,
  codesOf,
  DESK,
  editJournal,
  marksOf,
  newArchive,
  pdfOf,
  sign,
  undrawn,
} from './desk-work.ts';

const quickly = (archive, options = {}) => check(archive, { examine: null, ...options });
const copyOf = ({ sealed }) => copyWitness('copy.json', Buffer.from(writeRecord(sealed.record)));

function countingDesk() {
  let value = 0;
  const counter = { readCounter: async () => value, advanceCounter: async () => ++value };
  const [key, home] = [{ ...softwareParty('Counter').key, ...counter }, scratchFolder()];
  return {
    async work(archive) {
      await sign(archive, { draw: undrawn });
      await checkpoint(archive, key, home);
    },
    check: async (archive, accept = []) =>
      quickly(archive, { counter: await readCounter(key, home), accept }),
  };
}

function snapshot({ folder }) {
  const copy = join(scratchFolder(), 'copy');
  cpSync(folder, copy, { recursive: true });
  return openArchive(copy);
}

test('an entry that claims a restore excuses no missing checkpoint, until the checker accepts that loss', async () => {
  const [desk, archive] = [countingDesk(), await newArchive()];
  await desk.work(archive);
  const earlier = await snapshot(archive);
  await desk.work(archive);
  await earlier.write((writer) => writer.append({ kind: 'restored' }, {}));
  const report = await desk.check(earlier);
  expect([report.ok, codesOf(report.problems)]).toEqual([false, ['afterRestore']]);
  expect(headlineOf(report).text).toMatch(/went back/);

  const justRestored = await snapshot(earlier);
  await desk.work(earlier);
  const accepted = await desk.check(earlier, marksOf(report));
  expect([accepted.ok, headlineOf(accepted).text]).toEqual([true, expect.stringMatching(/accepted/)]);
  expect(codesOf(accepted.notes)).toContain('accepted');
  expect((await desk.check(justRestored, marksOf(report))).ok).toBe(false);
});

test('a report says that the counter serves another journal', async () => {
  const desk = countingDesk();
  await desk.work(await newArchive());
  expect(codesOf((await desk.check(await newArchive())).notes)).toContain('counterElsewhere');
});

test('a visitor’s copy shows that its own contract was taken out', async () => {
  const archive = await newArchive();
  const witnesses = [await copyOf(await sign(archive, { draw: undrawn }))];
  expect((await quickly(archive, { witnesses })).ok).toBe(true);
  for (const { path } of filesOf(await (await archive.journal()).entryAt(2)))
    rmSync(join(archive.folder, path));
  editJournal(archive, (lines) => lines.slice(0, 1));
  expect(codesOf((await quickly(archive, { witnesses })).problems)).toEqual(['contractAbsent']);
});

test('a visitor’s copy shows that the archive holds another answer to the same offer', async () => {
  const [archive, { offer, seal }, environment] = [await newArchive(), await ceremony(), testEnvironment()];
  const journal = await archive.head();
  const rival = await answerOffer(offer, softwareParty('Onlooker'), environment);
  const sealed = await sealContract(
    rival,
    DESK.key,
    { wordsConfirmedBy: 'operator', minimum: 'none', journal },
    environment,
  );
  await archive.store(sealed, await pdfOf(sealed));
  const witnesses = [await copyOf({ sealed }), await copyOf({ sealed: await seal(journal) })];
  expect(codesOf((await check(archive, { witnesses })).problems)).toEqual(['contractDiffers']);
});

test('a report names an erasure that nothing vouches for', async () => {
  const archive = await newArchive();
  const contract = await sign(archive, { draw: undrawn });
  await erase(new SearchIndex(archive), [contract.id], { reason: 'privacy' });
  const report = await quickly(archive, { witnesses: [await copyOf(contract)] });
  expect([report.ok, codesOf(report.notes)]).toEqual([true, expect.arrayContaining(['looseErasure'])]);
  const witnesses = [await copyOf(await sign(archive, { draw: undrawn }))];
  expect(codesOf((await quickly(archive, { witnesses })).notes)).not.toContain('looseErasure');
});

test('an erasure cannot take the files of a contract that it does not name', async () => {
  const archive = await newArchive();
  const [named, taken] = [await sign(archive, { draw: undrawn }), await sign(archive, { draw: undrawn })];
  const { sequence, hash } = await (await archive.journal()).entryAt(taken.sequence);
  const event = { kind: 'erased', contract: named.id, reason: 'privacy', entries: [{ sequence, hash }] };
  await archive.write((writer) => writer.append(event, {}));
  expect(codesOf((await quickly(archive)).problems)).toEqual(['erasedOther']);
});
