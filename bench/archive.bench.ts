// How an archive's costs grow from 10,000 contracts to 100,000, and 20 desks pushing at once.
// `npm run bench -- archive 10000` compares 1,000 with 10,000 instead.
import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openArchive, type Archive } from '../archive/archive.ts';
import { checkArchive } from '../archive/check/check.ts';
import { examinerFor } from '../archive/check/examine.ts';
import { SearchIndex } from '../archive/search/search-index.ts';
import { shippedFonts } from '../archive/shipped-fonts.ts';
import { EMPTY_TRUST } from '../core/attestation/trust-store.ts';
import { renderPdf } from '../core/pdf/render.ts';
import { named } from '../core/protocol/identity.ts';
import { makeOffer, sealContract } from '../core/protocol/initiator.ts';
import type { Checked } from '../core/protocol/signing.ts';
import { newSoftwareSecret, softwareKey } from '../core/protocol/software-key.ts';
import { pushManyDesks } from './archive/many-desks.ts';
import { examineStandIn, RARE, standInArchive } from './archive/stand-ins.ts';
import { cpuMilliseconds, median } from './figures.ts';
import { printOutcome } from './report.ts';

const LARGE = Number(process.argv[2] ?? 100_000);
const SMALL = LARGE / 10;
const ROUNDS = 75;
const DESKS = 20;

type Pair<T> = readonly [small: T, large: T];

function compare(what: string, [small, large]: Pair<number>, unit: string, most: number): void {
  const ratio = large / small;
  printOutcome(
    `${what.padEnd(34)}${small.toFixed(1)} → ${large.toFixed(1)} ${unit}, ${ratio.toFixed(2)}× (at most ${most}×)`,
    ratio <= most,
  );
}

/** The two sizes take turns, so that a busy moment falls on both. `prepare` is not timed. */
async function timeBoth<T>(
  both: Pair<T>,
  prepare: (one: T) => Promise<() => Promise<unknown>>,
): Promise<Pair<number>> {
  const times: Pair<number[]> = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    for (const side of round % 2 ? ([0, 1] as const) : ([1, 0] as const)) {
      const step = await prepare(both[side]);
      const start = performance.now();
      await step();
      times[side].push(performance.now() - start);
    }
  }
  return [median(times[0]), median(times[1])];
}

/** Processor time, and the most memory that a collection could not free, at ten points on the way. */
async function measureCheck(
  archive: Archive,
  contracts: number,
): Promise<{ seconds: number; megabytes: number }> {
  let [megabytes, collecting] = [0, 0];
  const progress = (done: number) => {
    if (done % (contracts / 10) !== 0) return;
    const start = cpuMilliseconds();
    gc?.();
    const { heapUsed, external } = process.memoryUsage();
    megabytes = Math.max(megabytes, (heapUsed + external) / 1e6);
    collecting += cpuMilliseconds() - start;
  };
  const start = cpuMilliseconds();
  const report = await checkArchive(archive, { examine: examineStandIn, progress });
  if (!report.ok || report.signedThrough !== contracts - 1)
    throw new Error(`The check failed: ${report.problems[0]?.text}`);
  return { seconds: (cpuMilliseconds() - start - collecting) / 1000, megabytes };
}

const environment = {
  trust: EMPTY_TRUST,
  random: (length: number) => new Uint8Array(randomBytes(length)),
  now: () => new Date(),
};
const key = softwareKey(newSoftwareSecret(environment.random));

async function sealedOn(archive: Archive): Promise<Checked> {
  const blank = { type: '', category: '', amount: '', currency: '', jurisdiction: '' };
  const terms = {
    ...blank,
    title: 'Declaration',
    details: 'The desk declares the goods received.',
    language: 'en',
  };
  const party = { key, identity: named('Front desk'), device: 'desk' } as const;
  const offer = await makeOffer({ terms, roles: ['party'], practice: true }, party, environment);
  return sealContract(
    offer,
    key,
    { wordsConfirmedBy: 'nobody', minimum: 'none', journal: await archive.head() },
    environment,
  );
}

async function measureGrowth(folder: string): Promise<number> {
  console.log(`From ${SMALL} to ${LARGE} stand-in contracts`);
  const small = await standInArchive(join(folder, 'small'), SMALL);
  const large = await standInArchive(join(folder, 'large'), LARGE);
  await measureCheck(small, SMALL);
  const [before, after] = [await measureCheck(small, SMALL), await measureCheck(large, LARGE)];
  compare('Full check', [before.seconds, after.seconds], 's of CPU', 11);
  compare('  memory held', [before.megabytes, after.megabytes], 'MB', 1.2);

  const indexes = [new SearchIndex(small), new SearchIndex(large)] as const;
  const start = cpuMilliseconds();
  for (const index of indexes) await index.rebuild();
  console.log(
    `Making both indexes from the files took ${((cpuMilliseconds() - start) / 1000).toFixed(1)} s of CPU`,
  );

  const openings = await timeBoth([small, large], async (archive) => async () => {
    const index = new SearchIndex(await openArchive(archive.folder));
    await index.search({});
    index.close();
  });
  compare('Open, and list the latest', openings, 'ms', 1.5);

  for (const [script, text] of Object.entries(RARE)) {
    const searches = await timeBoth(indexes, async (index) => async () => {
      if ((await index.search({ text })).hits.length !== 5)
        throw new Error(`The search for ${text} went wrong.`);
    });
    compare(`Selective search (${script})`, searches, 'ms', 3);
    printOutcome('  within 50 ms', searches[1] <= 50);
  }

  const pdf = await renderPdf(await sealedOn(small), { fonts: shippedFonts, trust: EMPTY_TRUST });
  const additions = await timeBoth(indexes, async (index) => {
    const sealed = await sealedOn(index.archive);
    return () => index.archive.store(sealed, pdf).then(() => index.read(() => undefined));
  });
  compare('Add one, synced and indexed', additions, 'ms', 1.5);

  const examine = examinerFor('signatures', EMPTY_TRUST);
  const [, verifying] = await timeBoth([pdf, pdf], async (bytes) => async () => examine?.(bytes));
  console.log(
    `A check also verifies each real contract: ${verifying.toFixed(1)} ms for a PDF of ${pdf.length} bytes with one software key`,
  );
  return pdf.length;
}

const scratch = mkdtempSync(join(tmpdir(), 'chirograph-bench-'));
try {
  const bytes = await measureGrowth(scratch);
  const contracts = Math.max(10, LARGE / 1000);
  const { alone, together, complete } = await pushManyDesks(scratch, DESKS, contracts, bytes);
  console.log(
    `Pushing ${contracts} contracts of that size: ${alone.toFixed(0)} a second from one desk, ${together.toFixed(0)} from ${DESKS} at once`,
  );
  printOutcome('  every contract there exactly once', complete);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
