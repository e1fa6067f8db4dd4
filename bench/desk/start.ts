// The desk's start beside an empty window's, taking turns, with no test driver attached to either.
import { buildSync } from 'esbuild';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { sandboxSwitches } from '../../scripts/electron-runtime.ts';
import { median } from '../figures.ts';
import { printTable, printTarget } from '../report.ts';
import { megabytesOf } from './memory.ts';

export const DESK_MAIN = fileURLToPath(new URL('../../dist/electron/main.js', import.meta.url));
const MOST_TIMES = 1.5;

interface Start {
  readonly milliseconds: number;
  /** Of all its processes until then. A busy machine disturbs this less than the clock. */
  readonly cpuMilliseconds: number;
  readonly megabytes: number;
}

export async function measureStart(executable: string, rounds: number): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'chirograph-bench-'));
  const probe = join(folder, 'probe.mjs');
  buildSync({
    entryPoints: [fileURLToPath(new URL('probe.ts', import.meta.url))],
    outfile: probe,
    format: 'esm',
  });
  mkdirSync(join(folder, 'desk'));
  writeFileSync(join(folder, 'desk/settings.json'), JSON.stringify({ name: 'Front desk' }));
  const empty = { CHIROGRAPH_HOME: join(folder, 'empty'), PROBE_SELECTOR: 'body' };
  const desk = {
    CHIROGRAPH_HOME: join(folder, 'desk'),
    PROBE_SELECTOR: '.start-button',
    PROBE_MAIN: DESK_MAIN,
  };

  const pairs: [Start, Start][] = [];
  for (let round = 0; round <= rounds; round++) {
    const pair: [Start, Start] = [
      await start(executable, probe, empty),
      await start(executable, probe, desk),
    ];
    // The first start of each makes its profile, and fills the disk's cache.
    if (round > 0) pairs.push(pair);
  }
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });

  const middle = (side: 0 | 1, measure: keyof Start) => median(pairs.map((pair) => pair[side][measure]));
  const row = (name: string, side: 0 | 1) => [
    name,
    `${middle(side, 'milliseconds').toFixed(0)} ms`,
    `${middle(side, 'cpuMilliseconds').toFixed(0)} ms`,
    `${middle(side, 'megabytes').toFixed(0)} MB`,
  ];
  printTable(`Start, the median of ${rounds}`, [
    ['', 'To a usable screen', 'CPU time', 'Idle memory'],
    row('Empty window', 0),
    row('Desk', 1),
  ]);
  for (const [name, measure] of [
    ['time to a usable first screen', 'milliseconds'],
    ['idle memory', 'megabytes'],
  ] as const) {
    const times = middle(1, measure) / middle(0, measure);
    printTarget(
      `${name} at most ${MOST_TIMES} times an empty window’s`,
      `${times.toFixed(2)} times`,
      times <= MOST_TIMES,
    );
  }
}

async function start(executable: string, probe: string, env: Record<string, string>): Promise<Start> {
  const began = performance.now();
  const child = spawn(executable, [...sandboxSwitches(), '--disable-gpu', probe], {
    env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined, ...env },
    stdio: ['ignore', 'pipe', 'ignore'],
    timeout: 120_000,
  });
  const exited = once(child, 'exit');
  let [milliseconds, cpuMilliseconds] = [NaN, NaN];
  for await (const line of createInterface(child.stdout)) {
    if (line.startsWith('usable '))
      [milliseconds, cpuMilliseconds] = [performance.now() - began, Number(line.slice(7))];
    if (!line.startsWith('idle ')) continue;
    const megabytes = megabytesOf(JSON.parse(line.slice(5)) as Electron.ProcessMetric[]);
    child.kill();
    await exited;
    return { milliseconds, cpuMilliseconds, megabytes };
  }
  throw new Error('Electron ended before it showed its first screen. Has `npm run build` run?');
}
