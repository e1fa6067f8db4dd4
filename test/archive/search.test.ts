import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import Database from 'libsql';
import { beforeAll, describe, expect, test } from 'vitest';
import { addAct, addTimestamped } from '../../archive/additions.ts';
import { erase } from '../../archive/erase.ts';
import { fold, gramsOf, gramsToFind } from '../../archive/search/fold.ts';
import { SearchIndex } from '../../archive/search/search-index.ts';
import {
  ACT,
  ceremony,
  check,
  editJournal,
  filesHolding,
  newArchive,
  sign,
  textsOf,
  undrawn,
} from './desk-work.ts';

const CONTRACTS = [
  {
    visitor: 'Käufer Groß',
    title: 'Kaufvertrag',
    details: 'Hauptstraße 5',
    amount: '9.5',
    now: '2025-12-31T23:30:00Z',
  },
  { visitor: 'Покупець Їжак', title: 'ДОГОВІР оренди', details: 'об’єкт', amount: '100', currency: 'UAH' },
  { visitor: '买方李', title: '房屋租赁合同', details: 'カメラの売買', amount: '1000.01' },
  { visitor: 'المُشْتَرِي', title: 'عقد إيجار', details: 'رقم ١٢٣٤', amount: '', currency: '' },
  {
    visitor: 'Acheteur Łódź',
    title: 'Café "O\'Neill" 100% AND',
    details: 'ΟΔΟΣ İstanbul สัญญาเช่า 계약서',
    amount: '20',
  },
];

let index;
let ids;

const numbersOf = async (query) => (await index.search(query)).hits.map((hit) => ids.indexOf(hit.id));

beforeAll(async () => {
  index = new SearchIndex(await newArchive());
  ids = [];
  for (const contract of CONTRACTS) ids.push((await sign(index.archive, { ...contract, draw: undrawn })).id);
});

describe('search', () => {
  test.each([
    ['kaufer GROSS', [0]],
    ['vertrag strasse', [0]],
    ['Ka\u0308ufer', [0]],
    ['договір', [1]],
    ["ОБ'ЄКТ", [1]],
    ['李', [2]],
    ['租赁', [2]],
    ['屋租赁合', [2]],
    ['ｶﾒﾗ', [2]],
    ['かめら', [2]],
    ['مشتري', [3]],
    ['ايجار 1234', [3]],
    ['lodz cafe oneill', [4]],
    ['οδός istanbul', [4]],
    ['เช่า', [4]],
    ['계약', [4]],
    ['"O\'Neill" 100% AND', [4]],
    ['front', [4, 3, 2, 1, 0]],
    ['', [4, 3, 2, 1, 0]],
    ['kaufer договір', []],
    ['赁租', []],
    ['kaufvertragstrasse', []],
    ['kaufer OR 李*', []],
    ['%\0', []],
  ])('finds %j', async (text, expected) => {
    expect(await numbersOf({ text })).toEqual(expected);
  });

  test.each([
    [{ to: '2025-12-31' }, []],
    [{ from: '2026-01-01', to: '2026-01-01' }, [0]],
    [{ minAmount: '20', maxAmount: '1000' }, [4, 1]],
    [{ maxAmount: '9.50' }, [0]],
    [{ currency: 'uah' }, [1]],
    [{ assurance: 'hardware' }, []],
    [{ assurance: 'none', text: 'front', minAmount: '1000.001' }, [2]],
    [{ limit: 2, offset: 1 }, [3, 2]],
  ])('filters by %j, with dates as they were at the desk', async (query, expected) => {
    expect(await numbersOf(query)).toEqual(expected);
  });

  test('finds a contract by its number, and says when there are more', async () => {
    expect(await numbersOf({ text: ids[2].toUpperCase() })).toEqual([2]);
    expect([(await index.search({ limit: 4 })).more, (await index.search({ limit: 5 })).more]).toEqual([
      true,
      false,
    ]);
  });

  test('indexes every gram that any part of a word asks for', () => {
    fc.assert(
      fc.property(
        fc.string({ unit: 'grapheme', minLength: 1 }),
        fc.nat(),
        fc.nat(),
        (text, start, length) => {
          const characters = [...fold(text)];
          const from = start % (characters.length + 1);
          const words = characters
            .slice(from, from + 1 + (length % 6))
            .join('')
            .split(' ')
            .filter(Boolean);
          expect(gramsOf(fold(text))).toEqual(expect.arrayContaining(gramsToFind(words)));
        },
      ),
    );
  });

  test.each([
    ['deleted', (path) => rmSync(path)],
    ['overwritten', (path) => writeFileSync(path, 'x'.repeat(9000))],
    ['cut short', (path) => writeFileSync(path, readFileSync(path).subarray(0, 8192))],
    ['of another version', (path) => new Database(path).exec('PRAGMA user_version = 9')],
  ])('makes an index that was %s again from the files', async (_, damage) => {
    await index.search({});
    damage(join(index.archive.folder, 'local/index.sqlite'));
    expect((await new SearchIndex(index.archive).search({ text: '李' })).hits).toHaveLength(1);
    expect(await numbersOf({ text: 'kaufer' })).toEqual([0]);
  });

  test('finds the names in a notary’s entries, whenever they were made, until they are erased', async () => {
    const own = new SearchIndex(await newArchive());
    const naming = (name) => ({ ...ACT, people: [{ ...ACT.people[0], name }] });
    const { id } = await sign(own.archive, { act: naming('Témoin Zqxj'), draw: undrawn });
    const found = async (text) => (await own.search({ text })).hits.map((hit) => hit.id);
    expect(await found('temoin bicycle')).toEqual([id]);
    await addAct(own, id, naming('Guarantor Wvkq'));
    expect([await found('zqxj wvkq'), await found('quayside')]).toEqual([[id], []]);
    await own.rebuild();
    expect(await found('guarantor')).toEqual([id]);
    await erase(own, [id], { reason: 'privacy' });
    for (const trace of ['zqx', 'wvk']) expect(filesHolding(own.archive.folder, trace)).toEqual([]);
  });

  test('follows a journal that went back', async () => {
    const other = new SearchIndex(await newArchive());
    await sign(other.archive, { title: 'Lost', draw: undrawn });
    expect((await other.search({})).hits).toHaveLength(1);
    editJournal(other.archive, () => []);
    await sign(other.archive, { title: 'Found', draw: undrawn });
    expect((await other.search({})).hits).toMatchObject([{ title: 'Found' }]);
  });
});

describe('erasure', () => {
  test('leaves no trace of a person in any file, and a chain that checks', async () => {
    const own = new SearchIndex(await newArchive());
    const { archive } = own;
    await sign(archive);
    const secret = { visitor: 'Zyxwvut 龘靐齉', title: 'Qqjjzz loan', details: 'Kkvvww '.repeat(2000) };
    const { id } = await sign(archive, { ...secret, act: ACT });
    await own.search({});
    await addAct(own, id, { ...ACT, note: 'Wwppgg' });
    await sign(archive);
    const traces = ['Zyxwvut', 'zyxwvut', '龘', '靐齉', 'qqjjzz', 'Qqjjzz', 'kkvvww', 'Quayside', 'Wwppgg'];
    for (const trace of traces) expect(filesHolding(archive.folder, trace), trace).not.toEqual([]);
    const journal = readFileSync(join(archive.folder, 'journal/00000.jsonl'), 'utf8');

    await erase(own, [id], { reason: 'privacy', note: 'Request 12' });

    for (const trace of traces) expect(filesHolding(archive.folder, trace), trace).toEqual([]);
    const database = new Database(join(archive.folder, 'local/index.sqlite'));
    database.exec(`CREATE VIRTUAL TABLE temp.terms USING fts5vocab(main, grams, row)`);
    expect(database.prepare(`SELECT term FROM terms WHERE term IN ('zyx', 'qqj', 'bic')`).all()).toEqual([
      { term: 'bic' },
    ]);
    expect(database.prepare('PRAGMA freelist_count').all()).toEqual([{ freelist_count: 0 }]);
    expect(readFileSync(join(archive.folder, 'journal/00000.jsonl'), 'utf8').startsWith(journal)).toBe(true);
    expect(await check(archive)).toMatchObject({ ok: true, contracts: 2, erased: 1, head: { sequence: 8 } });
    await own.rebuild();
    expect((await own.search({})).hits).toHaveLength(2);
  });

  test('is not undone by an addition that began before it', async () => {
    const own = new SearchIndex(await newArchive());
    for (const add of [
      (index, { id }) => addAct(index, id, ACT),
      (index, { sealed, pdf }) => addTimestamped(index, sealed, pdf),
    ]) {
      const signed = await sign(own.archive, { draw: undrawn });
      // The erasure comes between the addition's look at the index and its write.
      const read = (step) => own.read(step).finally(() => erase(own, [signed.id], { reason: 'privacy' }));
      for (const index of [{ archive: own.archive, read }, own])
        await expect(add(index, signed)).rejects.toMatchObject({ code: 'archive.noSuchContract' });
    }
    for (const trace of ['Quayside', 'bicycle']) expect(filesHolding(own.archive.folder, trace)).toEqual([]);
  });

  test('by date takes declined offers too, and a file that comes back is named', async () => {
    const own = new SearchIndex(await newArchive());
    const old = await sign(own.archive, { now: '2015-01-01T12:00:00Z', draw: undrawn });
    const declined = await ceremony({ now: '2015-06-01T12:00:00Z' });
    await own.archive.offer(declined.offer);
    await own.archive.close(declined.id, 'declined');
    await sign(own.archive, { draw: undrawn });
    const due = await own.read((tables) => tables.contractsBefore('2016-01-01'));
    expect(due).toEqual([old.id, declined.id]);
    await erase(own, due, { reason: 'retention' });
    expect(await check(own.archive, { examine: null })).toMatchObject({ ok: true, contracts: 1 });
    writeFileSync(old.path, old.pdf);
    expect(textsOf((await check(own.archive, { examine: null })).problems)).toEqual([
      expect.stringMatching(/was erased, but is there again/),
    ]);
  });
});
