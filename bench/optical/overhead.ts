import { randomBytes } from 'node:crypto';
import { cpuMilliseconds, mean } from '../figures.ts';
import { printTable, printTarget } from '../report.ts';
import { type Code, CODES, SYMBOL_SIZE } from './codes.ts';
import { uniform } from './sensor.ts';

/** 129 is our worst case: the first count at which coefficients are bits. */
const COUNTS = [6, 30, 129, 1000];
const LOSSES = [0, 0.25, 0.5];
const MOST_TRIALS = 300;
/** For each code, count and loss, in milliseconds. A slow code gets fewer trials, and at least one. */
const BUDGET = 400;

/** One transfer that takes longer than this many milliseconds is given up. */
const PATIENCE = 4000;

interface Cell {
  readonly overheads: readonly number[];
  readonly cpu: number;
}

export function compareOverhead(): void {
  const results = Object.entries(CODES).map(([name, code]) => ({
    name,
    cells: COUNTS.map((count) => measure(code, count)),
  }));
  printTable(
    'Symbols received ÷ k (least to most over 0, 25 and 50 % loss; random join), and CPU a transfer',
    [
      ['', ...COUNTS.map((count) => `k = ${count}`)],
      ...results.map(({ name, cells }) => [name, ...cells.map(describe)]),
    ],
  );
  const worst = Math.max(...(results[0]?.cells ?? []).flatMap((cell) => cell?.overheads ?? Infinity));
  printTarget('at most 1.02 symbols a source symbol', worst.toFixed(3), worst <= 1.02);
}

function describe(cell: Cell | undefined): string {
  if (!cell) return `given up after ${PATIENCE / 1000} s`;
  const [least, most] = [Math.min(...cell.overheads), Math.max(...cell.overheads)];
  return `${least.toFixed(3)}–${most.toFixed(3)}, ${cell.cpu.toFixed(1)} ms`;
}

function measure(code: Code, count: number): Cell | undefined {
  const random = uniform(count);
  const payload = randomBytes(count * SYMBOL_SIZE);
  const [overheads, times]: [number[], number[]] = [[], []];
  for (const loss of LOSSES) {
    const start = cpuMilliseconds();
    const needed: number[] = [];
    do needed.push(symbolsNeeded(code, payload, loss, random));
    while (needed.length < MOST_TRIALS && cpuMilliseconds() - start < BUDGET);
    if (needed.includes(Infinity)) return undefined;
    overheads.push(mean(needed) / count);
    times.push((cpuMilliseconds() - start) / needed.length);
  }
  return { overheads, cpu: mean(times) };
}

function symbolsNeeded(code: Code, payload: Buffer, loss: number, random: () => number): number {
  const deadline = cpuMilliseconds() + PATIENCE;
  const passOn = code(payload);
  let received = 0;
  for (let position = Math.floor((random() * 3 * payload.length) / SYMBOL_SIZE); ; position++) {
    if (random() < loss) continue;
    if (++received % 16 === 0 && cpuMilliseconds() > deadline) return Infinity;
    const result = passOn(position);
    if (result && !payload.equals(result)) throw new Error('A code returned the wrong payload.');
    if (result) return received;
  }
}
