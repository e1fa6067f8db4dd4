// Fuzzes one target, in a process of its own: mutates inputs, and keeps each one that reaches new code.
// Jazzer.js would do this, but its binary needs a newer glibc than Debian 12 has.
import { ftruncateSync, openSync, readdirSync, readFileSync, writeFileSync, writeSync } from 'node:fs';
import { register } from 'node:module';
import { join } from 'node:path';
import { hash } from 'node:crypto';
import { Coverage } from './coverage.ts';
import { listingOf } from './targets.ts';

const [name = '', seconds = '', folder = '', lastInput = ''] = process.argv.slice(2);
const listing = listingOf(name);
register('./instrument.ts', import.meta.url, {
  data: listing.covers.map((path) => new URL(`../../${path}`, import.meta.url).href),
});
// These load the product's code, so they wait for the hook.
const { tryInput } = await import('./target.ts');
const { mutator, pick } = await import('./mutate.ts');
const { target } = await listing.load();

const seeds = (await target.seeds()).map((seed) => new Uint8Array(seed));
const corpus: Uint8Array[] = [
  ...seeds,
  ...readdirSync(folder).map((file) => new Uint8Array(readFileSync(join(folder, file)))),
];
const longest = 4096 + 2 * Math.max(...seeds.map(({ length }) => length));
const coverage = new Coverage();
const literals = coverage.files.flatMap(
  (file) => readFileSync(file, 'utf8').match(/(?<=')[!-&(-~]{2,24}(?=')/g) ?? [],
);
const mutate = mutator(
  corpus,
  [...new Set(literals)].filter((word) => !word.endsWith('.ts')),
);
const last = openSync(lastInput, 'w');

/** The input is on disk first, so that it outlives a crash or a hang. */
async function reachesNewCode(input: Uint8Array): Promise<boolean> {
  ftruncateSync(last, writeSync(last, input, 0, input.length, 0));
  await tryInput(target, input);
  return coverage.grew();
}

for (const input of corpus) await reachesNewCode(input);
const atStart = coverage.branches;
const start = process.cpuUsage();
const spent = () =>
  Object.values(process.cpuUsage(start)).reduce((sum: number, time: number) => sum + time, 0) / 1e6;
let runs = 0;
for (; spent() < Number(seconds); runs++) {
  // Most kept inputs fail early, so the seeds, which go deep, get a share of their own.
  const input = mutate(pick(runs % 4 === 0 ? seeds : corpus)).subarray(0, longest);
  if (!(await reachesNewCode(input))) continue;
  corpus.push(input);
  writeFileSync(join(folder, hash('sha1', input)), input);
}
console.log(
  `${name.padEnd(11)}${String(runs).padStart(9)} inputs, statements ${coverage.statements}, branches ${coverage.branches} (${atStart} at the start)`,
);
