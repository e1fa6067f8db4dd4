import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { openArchive } from '../../archive/archive.ts';
import { parseAddress } from '../../archive/central/address.ts';
import { checkDesks } from '../../archive/central/check-desks.ts';
import { withDatabase } from '../../archive/central/connection.ts';
import { centralHead, connectCentral } from '../../archive/central/desk-link.ts';
import { eraseRequested, fetchContract, searchCentral } from '../../archive/central/office.ts';
import { push } from '../../archive/central/push.ts';
import { addRole, initCentral } from '../../archive/central/set-up.ts';
import { examinerFor } from '../../archive/check/examine.ts';
import { nextLine } from '../../archive/entry.ts';
import { erase } from '../../archive/erase.ts';
import { SearchIndex } from '../../archive/search/search-index.ts';
import { EMPTY_TRUST } from '../../core/attestation/trust-store.ts';
import { chirograph, scratchFolder } from '../support/cli.ts';
import { startPostgres } from '../support/postgres.ts';
import { ACT, codesOf, marksOf, newArchive, sign, undrawn } from './desk-work.ts';

let server;
let owner;
let office;

async function role(kind, name) {
  let address;
  await addRole(owner, kind, name, async (url) => void (address = parseAddress(url)));
  return address;
}

const as = (address, text, ...values) => withDatabase(address, (sql) => sql(text, ...values));
const search = async (query, desk) =>
  (await withDatabase(office, (sql) => searchCentral(sql, query, desk))).hits;

const reportsOf = (desk, examine = null, accept = []) =>
  withDatabase(office, async (sql) => {
    const reports = [];
    for await (const report of checkDesks(sql, { examine, desk, accept })) reports.push(report);
    return reports;
  });

async function newDesk(name, options = { draw: undrawn }) {
  const [archive, address] = [await newArchive(), await role('desk', name)];
  const contract = await sign(archive, options);
  await push(archive, address);
  return { archive, address, contract };
}

beforeAll(async () => {
  server = await startPostgres(['log_statement=ddl']);
  owner = parseAddress(server.url);
  expect([await initCentral(owner), await initCentral(owner)]).toEqual([true, false]);
  office = await role('office', 'head-office');
});

afterAll(() => server?.remove());

test('stopped in the middle of a push, the next one ends with every contract there exactly once', async () => {
  const [archive, address] = [await newArchive(), await role('desk', 'interrupted')];
  const ids = [];
  for (let count = 0; count < 60; count++) ids.push((await sign(archive, { draw: undrawn })).id);
  const stored = async () =>
    (
      await as(
        office,
        `SELECT contract FROM chirograph.contents WHERE desk = 'interrupted' AND pdf IS NOT NULL`,
      )
    ).map((row) => row.contract);

  // A row that another transaction is inserting holds the push up inside its second batch.
  const { hash, sequence } = await (await archive.journal()).entryAt(80);
  const line = readFileSync(join(archive.folder, 'journal/00000.jsonl'), 'utf8').split('\n')[sequence - 1];
  await withDatabase(address, async (sql) => {
    await sql('BEGIN');
    await sql(
      'INSERT INTO chirograph.entries (hash, journal, sequence, line) VALUES ($1, gen_random_uuid(), 0, $2)',
      hash,
      line,
    );
    const pushing = push(archive, address).catch((error) => error);
    const waiting = `SELECT FROM pg_stat_activity WHERE wait_event = 'transactionid'`;
    await vi.waitUntil(async () => (await as(owner, waiting)).length > 0, {
      timeout: 120_000,
      interval: 100,
    });
    ids.push((await sign(archive, { draw: undrawn })).id);
    await server.stop('immediate');
    expect(await pushing).toMatchObject({ code: 'archiveCentral.unreachable' });
  });
  await expect(push(archive, address)).rejects.toMatchObject({ code: 'archiveCentral.unreachable' });

  await server.start();
  const arrived = (await stored()).length;
  expect(arrived).toBeGreaterThan(0);
  expect(arrived).toBeLessThan(60);
  const both = await Promise.all([push(archive, address), push(archive, address)]);
  expect(both[0].contracts + both[1].contracts).toBe(61 - arrived);
  expect((await stored()).sort()).toEqual(ids.sort());
  expect(await reportsOf('interrupted')).toMatchObject([{ ok: true, contracts: 61 }]);
});

test('a desk’s role can only append its own rows', async () => {
  const [{ address }, other] = [await newDesk('north'), await newDesk('south')];
  const refused = [
    `INSERT INTO chirograph.heads (desk, journal, sequence, head) VALUES ('south', gen_random_uuid(), 1, '')`,
    `INSERT INTO chirograph.contents (desk, hash, details) VALUES ('south', '', '')`,
    `INSERT INTO chirograph.entries (desk, hash, journal, sequence, line) VALUES ('south', '', gen_random_uuid(), 1, '')`,
    `INSERT INTO chirograph.heads (received_at, journal, sequence, head) VALUES (now(), gen_random_uuid(), 1, '')`,
    ...['entries', 'contents', 'heads'].flatMap((table) => [
      `UPDATE chirograph.${table} SET desk = desk`,
      `DELETE FROM chirograph.${table}`,
      `TRUNCATE chirograph.${table} CASCADE`,
    ]),
    'SELECT FROM chirograph.contents',
    'SELECT FROM chirograph.erasures',
    'SELECT chirograph.erase_requested(NULL)',
    'SET ROLE south',
  ];
  for (const text of refused)
    await expect(as(address, text), text).rejects.toMatchObject({ code: 'archiveCentral.notAllowed' });
  expect(await as(address, 'SELECT DISTINCT desk FROM chirograph.entries')).toEqual([{ desk: 'north' }]);
  await expect(as(office, 'DELETE FROM chirograph.contents')).rejects.toMatchObject({
    code: 'archiveCentral.notAllowed',
  });
  await expect(connectCentral(other.archive, office)).rejects.toMatchObject({
    code: 'archiveCentral.notAllowed',
  });
  await expect(role('desk', 'head-office')).rejects.toMatchObject({ code: 'archiveCentral.roleTaken' });
  expect(readFileSync(server.log, 'utf8')).toContain('CREATE ROLE "north"');
  expect(readFileSync(server.log, 'utf8')).not.toContain(new URL(address.url).password);
  await role('desk', 'north');
  await expect(as(address, 'SELECT')).rejects.toMatchObject({ code: 'archiveCentral.refused' });
});

test('head office searches and verifies across desks, and sees a changed file', async () => {
  const east = await newDesk('east', { title: 'Überlassung \0 房屋', visitor: '买方李', amount: '75' });
  await newDesk('west', {
    title: "Uberlassung'; --",
    amount: '7500',
    act: { ...ACT, people: [{ ...ACT.people[0], name: 'Guarantor' }] },
  });
  expect(await search({ text: 'guarantor' })).toMatchObject([{ desk: 'west' }]);
  expect(await search({ text: 'UBERLASS' })).toMatchObject([{ desk: 'west' }, { desk: 'east' }]);
  expect(await search({ text: '李' })).toMatchObject([{ id: east.contract.id }]);
  expect(await search({ text: 'uberlass', minAmount: '100' })).toMatchObject([{ desk: 'west' }]);
  expect(await search({ text: east.contract.id }, 'west')).toEqual([]);
  const pdf = await withDatabase(office, (sql) => fetchContract(sql, east.contract.id.slice(0, 8)));
  expect(pdf.equals(east.contract.pdf)).toBe(true);
  expect(await reportsOf('east', examinerFor('signatures', EMPTY_TRUST))).toMatchObject([
    { ok: true, signedThrough: 1 },
  ]);
  await as(owner, `UPDATE chirograph.contents SET pdf = pdf || 'x'::bytea WHERE desk = 'west'`);
  expect(codesOf((await reportsOf('west'))[0].problems)).toEqual(['fileChanged']);
});

test('head office sees a journal that went back, then forked, and keeps both histories', async () => {
  const { archive, address } = await newDesk('forking');
  const folder = join(scratchFolder(), 'earlier');
  cpSync(archive.folder, folder, { recursive: true });
  await sign(archive, { draw: undrawn });
  await push(archive, address);

  const earlier = await openArchive(folder);
  expect(await centralHead(address, (await earlier.head()).id)).toEqual(await archive.head());
  expect(codesOf((await push(earlier, address)).problems)).toEqual(['behind']);
  expect(codesOf((await reportsOf('forking'))[0].problems)).toEqual(['wentBack']);
  for (const _ of [1, 2]) await sign(earlier, { draw: undrawn });
  expect(await push(earlier, address)).toMatchObject({ contracts: 2 });
  const [report] = await reportsOf('forking');
  expect(report).toMatchObject({
    contracts: 4,
    problems: [{ code: 'archiveCentral.forked', params: { sequence: 2 } }, {}],
  });

  const fresh = await newArchive();
  await push(fresh, address);
  expect((await reportsOf('forking')).map(({ problems }) => codesOf(problems).at(-1))).toEqual([
    'severalJournals',
    'severalJournals',
  ]);
});

test('a fork stays in sight when the journal outgrows it, until head office accepts that very fork', async () => {
  const { archive, address } = await newDesk('outgrown');
  const [one, two] = [join(scratchFolder(), 'one'), join(scratchFolder(), 'two')];
  async function growFrom(folder, count) {
    const branch = await openArchive(folder);
    for (let made = 0; made < count; made++) await sign(branch, { draw: undrawn });
    await push(branch, address);
    return branch;
  }
  for (const folder of [one, two]) cpSync(archive.folder, folder, { recursive: true });
  await growFrom(archive.folder, 1);
  await connectCentral(await growFrom(one, 2), address);
  const atDesk = await chirograph(['archive', 'check', '--quick', '--against-central', '--archive', one]);
  expect(atDesk).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('rewritten at or before entry 4'),
  });

  const marks = marksOf((await reportsOf('outgrown'))[0]);
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'office.url'), office.url);
  const line = `archive check --quick --central office.url --desk outgrown --accept ${marks.join(' ')}`;
  expect(await chirograph(line.split(' '), { cwd })).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('The journal forked'),
  });
  await growFrom(two, 3);
  expect(codesOf((await reportsOf('outgrown', null, marks))[0].problems)).toEqual(['forked']);
});

test('a desk cannot erase by a row that it numbers out of the check’s sight', async () => {
  const { archive, address, contract } = await newDesk('hiding');
  const journal = await archive.journal();
  const { text, entry } = nextLine(
    journal.head,
    '2026-01-01T00:00:00Z',
    { kind: 'restored' },
    '0'.repeat(64),
  );
  await as(
    address,
    'INSERT INTO chirograph.entries (hash, journal, sequence, line, erases) VALUES ($1, $2, -5, $3, $4)',
    entry.hash,
    journal.head.id,
    text,
    [await journal.hashAt(contract.sequence)],
  );
  expect(codesOf((await reportsOf('hiding'))[0].problems)).toContain('rowChanged');
});

test('a damaged contract is held back, and goes once it is mended', async () => {
  const { archive, address } = await newDesk('damaged');
  const [broken] = [await sign(archive, { draw: undrawn }), await sign(archive, { draw: undrawn })];
  writeFileSync(broken.path, 'ruined');
  expect(await push(archive, address)).toMatchObject({
    contracts: 1,
    problems: [{ params: { sequence: 4 } }],
  });
  expect(codesOf((await reportsOf('damaged'))[0].problems)).toEqual(['missingBefore']);
  await archive.store(broken.sealed, broken.pdf);
  expect(await push(archive, address)).toMatchObject({ entries: 1, problems: [] });
  expect(await reportsOf('damaged')).toMatchObject([{ ok: true, contracts: 3 }]);
});

test('a desk’s erasure hides a contract at once, and head office completes it', async () => {
  const { archive, address, contract } = await newDesk('erasing');
  const neverPushed = await sign(archive, { draw: undrawn });
  await erase(new SearchIndex(archive), [contract.id, neverPushed.id], { reason: 'privacy' });
  await push(archive, address);
  expect(await search({}, 'erasing')).toEqual([]);
  expect(codesOf((await reportsOf('erasing'))[0].notes)).toContain('erasuresWaiting');
  expect(await withDatabase(office, (sql) => eraseRequested(sql, 'erasing'))).toBe(2);
  const left = `SELECT FROM chirograph.contents WHERE desk = 'erasing' AND position('Visitor' IN details) > 0`;
  expect(await as(owner, left)).toEqual([]);
  expect(await reportsOf('erasing')).toMatchObject([{ ok: true, contracts: 0, erased: 2 }]);
});

test('an erasure reaches the rows of a history that the desk lost, and spares a later import', async () => {
  const { archive, address } = await newDesk('restored');
  const folder = join(scratchFolder(), 'earlier');
  cpSync(archive.folder, folder, { recursive: true });
  const { id, sealed, pdf } = await sign(archive, { title: 'Recovered', draw: undrawn });
  await push(archive, address);
  const earlier = await openArchive(folder);
  await earlier.store(sealed, pdf);
  await erase(new SearchIndex(earlier), [id], { reason: 'privacy' });
  await push(earlier, address);
  await withDatabase(office, (sql) => eraseRequested(sql, 'restored'));
  expect(
    await as(owner, `SELECT FROM chirograph.contents WHERE position('Recovered' IN details) > 0`),
  ).toEqual([]);
  await earlier.store(sealed, pdf);
  await push(earlier, address);
  expect(await search({ text: 'recovered' })).toMatchObject([{ id }]);
  expect(codesOf((await reportsOf('restored'))[0].problems)).toEqual(['forked']);
});

test('the commands set a desk up, push, and serve head office, with no password in sight', async () => {
  const [cwd, archive] = [scratchFolder(), await newArchive()];
  const { id } = await sign(archive, { title: 'Pushed by command' });
  const run = (line, env = {}) => chirograph(['archive', ...line.split(' ')], { cwd, env });
  const { password } = new URL(server.url);
  const inLine = await run(`central init --central ${server.url}`);
  expect([inLine.code, inLine.stderr.includes(password)]).toEqual([2, false]);
  const made = await run(`central add-desk branch-7 --central ${owner.shown} --out desk.url`, {
    PGPASSWORD: password,
  });
  expect(made).toMatchObject({ code: 0 });
  writeFileSync(join(cwd, 'office.url'), `\ufeff# Head office\r\n${office.url}\r\n`, 'utf16le');

  expect(await run(`central connect desk.url --archive ${archive.folder}`)).toMatchObject({ code: 0 });
  expect(JSON.parse((await run(`push --json --archive ${archive.folder}`)).stdout)).toMatchObject({
    contracts: 1,
  });
  expect((await run(`check --against-central --archive ${archive.folder}`)).stdout).toContain(
    'agrees with the central store up to entry 2',
  );
  expect(JSON.parse((await run('search pushed --json --central office.url')).stdout)).toMatchObject({
    id,
    desk: 'branch-7',
  });
  expect(await run('check --central office.url --desk branch-7')).toMatchObject({ code: 0 });
  expect((await run('export --central office.url --desk branch-7')).stdout).toMatch(
    /Pushed by command.*,branch-7\r\n$/s,
  );
});

test('a server on another machine must prove itself, unless the address says otherwise', () => {
  const modeOf = (url) => new URL(parseAddress(url).url).searchParams.get('sslmode');
  const urls = [
    'postgres://a@db.example/x',
    'postgres://a@db.example/x?sslmode=disable',
    'postgres://a@localhost/x',
  ];
  expect(urls.map(modeOf)).toEqual(['verify-full', 'disable', null]);
});
