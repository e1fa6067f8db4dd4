import { fork, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, rmSync, statfsSync, writeFileSync } from 'node:fs';
import promises from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { openArchive } from '../../archive/archive.ts';
import { SearchIndex } from '../../archive/search/search-index.ts';
import { seededRandom } from '../support/ceremony.ts';
import { scratchFolder } from '../support/cli.ts';
import { check } from './desk-work.ts';
import { Shift } from './shift.ts';

const KILLS = 200;
const KILLS_AN_ARCHIVE = 10;
/** About as many steps on the disk as resuming, erasing and a ceremony take together. */
const MOST_STEPS = 64;

const program = join(scratchFolder(), 'doomed.mjs');

// One file starts several times faster than the modules that it is made of, and it starts 200 times.
beforeAll(() =>
  build({
    entryPoints: [fileURLToPath(new URL('doomed.ts', import.meta.url))],
    outfile: program,
    bundle: true,
    minify: true,
    platform: 'node',
    format: 'esm',
    logLevel: 'error',
    alias: { libsql: createRequire(import.meta.url).resolve('libsql') },
    external: ['*/libsql/index.js'],
  }),
);

/** An archive in another process. A call resolves when acknowledged, and rejects with the signal that ended it. */
function deskProcess(folder, fatalStep = 0, tear = 0) {
  const child = fork(program, [folder, fatalStep, tear], { serialization: 'advanced', execArgv: [] });
  const ended = once(child, 'close').then(([, signal]) => Promise.reject({ signal, during: doing }));
  const answer = async () => (await Promise.race([once(child, 'message'), ended]))[0].value;
  let doing = 'open';
  const ask =
    (method) =>
    (...inputs) => {
      doing = method;
      child.send({ method, inputs }, () => {});
      return answer();
    };
  return {
    ready: answer(),
    desk: new Proxy({}, { get: (_, method) => ask(method) }),
    stop: () => child.disconnect(),
  };
}

test(
  `killed at ${KILLS} seeded points, it loses nothing acknowledged and checks clean`,
  { timeout: 900_000 },
  async () => {
    const random = seededRandom(`kills ${process.env.CHIROGRAPH_TEST_SEED ?? ''}`);
    const killedDuring = new Set();
    let shift;
    let acknowledged = 0;
    for (let kill = 0; kill < KILLS; kill++) {
      if (kill % KILLS_AN_ARCHIVE === 0) shift = new Shift(join(scratchFolder(), 'archive'));
      const [step, tear, plan] = random(3);
      const { ready, desk } = deskProcess(shift.folder, 1 + (step % MOST_STEPS), tear / 200);
      const work = async () => {
        await ready;
        await shift.resume(desk);
        if (plan % 4 === 0) await shift.eraseOne(desk);
        for (;;) await shift.sign(desk).then(() => desk.search({ text: 'bicycle' }));
      };
      const end = await work().catch((error) => error);
      expect(end).toMatchObject({ signal: 'SIGKILL' });
      killedDuring.add(end.during);

      // The next process must recover from the crash itself, and may be killed while it does.
      const copy = join(scratchFolder(), 'copy');
      if (existsSync(shift.folder)) cpSync(shift.folder, copy, { recursive: true });
      await shift.expectAllFound(await shift.expectNothingLost(copy));
      rmSync(copy, { recursive: true });
      acknowledged += shift.saved.size;
    }
    expect([...killedDuring].sort()).toEqual(['close', 'erase', 'keep', 'offer', 'open', 'search', 'store']);
    expect(acknowledged).toBeGreaterThan(KILLS / 2);
  },
);

test('three processes and a check share one archive', async () => {
  const folder = join(scratchFolder(), 'archive');
  const processes = [1, 2, 3].map(() => deskProcess(folder));
  const shift = new Shift(folder);
  await Promise.all(processes.map(({ ready }) => ready));
  const archive = await openArchive(folder);
  let working = true;
  const work = Promise.all(
    processes.map(async ({ desk, stop }) => {
      for (let round = 0; round < 5; round++) await shift.sign(desk).then(() => desk.search({}));
      await shift.eraseOne(desk);
      stop();
    }),
  ).finally(() => (working = false));
  while (working) expect((await check(archive, { examine: null })).problems).toEqual([]);
  await work;
  await shift.expectAllFound(await shift.expectNothingLost());
  expect([shift.saved.size, (await archive.head()).sequence]).toEqual([12, 33]);
});

const PAGE = 4096;

/** A real small file system, where we may mount one. `leave(bytes)` fills all but that much of it. */
function smallDisk(folder) {
  if (spawnSync('mount', ['-t', 'tmpfs', '-o', 'size=8m', 'tmpfs', folder]).status !== 0) return undefined;
  onTestFinished(() => void spawnSync('umount', ['--lazy', folder]));
  const filler = join(folder, 'filler');
  return (bytes) => {
    rmSync(filler, { force: true });
    const { bavail, bsize } = statfsSync(folder);
    if (bytes < Infinity) writeFileSync(filler, Buffer.alloc(Math.max(0, bavail * bsize - bytes)));
  };
}

/** Writes fail as they do on a full disk: part of the data goes, then ENOSPC. */
async function simulatedDisk() {
  const sample = await promises.open(process.execPath);
  const handle = Object.getPrototypeOf(sample);
  await sample.close();
  const { writeFile } = handle;
  let room = Infinity;
  const spy = vi.spyOn(handle, 'writeFile').mockImplementation(async function (data) {
    const [bytes, fits] = [Buffer.from(data), room];
    room = Math.max(0, room - bytes.length);
    await writeFile.call(this, bytes.subarray(0, fits));
    if (bytes.length > fits) throw Object.assign(new Error('no space left on device'), { code: 'ENOSPC' });
  });
  onTestFinished(() => spy.mockRestore());
  return (bytes) => (room = bytes);
}

test.for(['real', 'simulated'])(
  'on a %s full disk it says so, loses nothing, and goes on later',
  async (kind, { skip }) => {
    const disk = scratchFolder();
    const leave = kind === 'real' ? smallDisk(disk) : await simulatedDisk();
    if (!leave) skip('mounting a file system needs root');
    const shift = new Shift(join(disk, 'archive'));
    const archive = await openArchive(shift.folder, { create: true });
    await shift.sign(archive);
    const { pdf } = [...shift.saved.values()][0];
    const rooms = [0, 1, 2, 3, 4, 5].flatMap((pages) => [pages * PAGE, pdf.length + pages * PAGE]);
    for (const room of [...rooms, 1000, 3300, 3700, 3 * pdf.length]) {
      leave(room);
      const untilFull = async () => {
        for (;;) await shift.sign(archive);
      };
      await expect(untilFull()).rejects.toMatchObject({ code: 'archive.diskFull' });
      await shift.expectNothingLost();
      const index = new SearchIndex(archive);
      await index.search({}).catch((error) => expect(error.code).toBe('archive.diskFull'));
      leave(Infinity);
      await shift.resume(archive);
      expect(await archive.openCeremonies()).toEqual([]);
      expect((await index.search({ limit: 1000 })).hits).toHaveLength(shift.saved.size);
      index.close();
    }
    await shift.expectNothingLost();
  },
);

test('on a read-only disk it can be checked, and says that it cannot be changed', async ({ skip }) => {
  const disk = scratchFolder();
  if (!smallDisk(disk)) skip('mounting a file system needs root');
  const shift = new Shift(join(disk, 'archive'));
  await shift.sign(await openArchive(shift.folder, { create: true }));
  expect(spawnSync('mount', ['-o', 'remount,ro', disk]).status).toBe(0);
  const archive = await shift.expectNothingLost();
  await expect(shift.sign(archive)).rejects.toMatchObject({ code: 'archive.notAllowed' });
});
