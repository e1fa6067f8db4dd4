// Making a 200-page contract against a 20-page one, and what bad files cost the verifier.
// Each case runs in a process of its own, so that its peak memory is its alone. Times are processor time.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { BOMBS } from '../test/pdf/hostile.ts';
import { scannedPages, textPages, typedTerms } from './pdf/inputs.ts';
import type { Job, Measurement } from './pdf/measure.ts';
import { printOutcome } from './report.ts';

const MOST_RATIO = 12;
const [MOST_MS, MOST_MEGABYTES] = [2000, 512];
const MEASURE = fileURLToPath(new URL('pdf/measure.ts', import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'chirograph-bench-'));

function measure(job: Job, input: Uint8Array | string): Measurement {
  const path = join(folder, 'input');
  writeFileSync(path, input);
  return JSON.parse(
    execFileSync(process.execPath, [...process.execArgv, MEASURE, job, path], { encoding: 'utf8' }),
  ) as Measurement;
}

const figures = ({ milliseconds, megabytes, outcome }: Measurement) =>
  `${outcome}, ${milliseconds.toFixed(0)} ms, ${megabytes.toFixed(0)} MB`;

try {
  console.log(
    `Import, sign and draw: 200 pages take at most ${MOST_RATIO} times the time and peak memory of 20`,
  );
  for (const [name, job, make] of [
    ['typed terms', 'terms', typedTerms],
    ['a PDF of text', 'document', textPages],
    ['a scanned PDF', 'document', scannedPages],
  ] as const) {
    const [small, large] = [measure(job, make(20)), measure(job, make(200))];
    const [time, memory] = [large.milliseconds / small.milliseconds, large.megabytes / small.megabytes];
    const ratios = `time × ${time.toFixed(1)}, memory × ${memory.toFixed(1)}`;
    printOutcome(
      `  ${name}: ${figures(small)}; ${figures(large)}; ${ratios}`,
      Math.max(time, memory) <= MOST_RATIO,
    );
  }

  console.log(`Bad files: each is answered within ${MOST_MS} ms and ${MOST_MEGABYTES} MB`);
  const bad = {
    'an empty file': () => new Uint8Array(0),
    'an unsigned PDF of 200 scanned pages': () => scannedPages(200),
    'the same, cut off': () => scannedPages(200).subarray(0, -5000),
    ...BOMBS,
  };
  for (const [name, make] of Object.entries(bad)) {
    const result = measure('verify', make());
    printOutcome(
      `  ${name}: ${figures(result)}`,
      result.milliseconds <= MOST_MS && result.megabytes <= MOST_MEGABYTES,
    );
  }
} finally {
  rmSync(folder, { recursive: true });
}
