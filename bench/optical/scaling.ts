// Time and memory of a whole transfer's frames, from packing to unpacking. A picture costs the same at any size.
import { randomBytes } from 'node:crypto';
import { frameOverhead } from '../../core/transport/frame.ts';
import { CAPACITIES } from '../../core/transport/optical/layout.ts';
import { symbolSizeFor } from '../../core/transport/optical/plan.ts';
import { Receiver } from '../../core/transport/receiver.ts';
import { Sender } from '../../core/transport/sender.ts';
import { cpuMilliseconds } from '../figures.ts';
import { printTable, printTarget } from '../report.ts';

const SIZES = [80_000, 800_000, 8_000_000];
const DENSE_FRAME = CAPACITIES[23];

interface Cost {
  readonly size: number;
  readonly sending: number;
  readonly receiving: number;
  readonly lastFrame: number;
  readonly memory: number;
}

export function measureScaling(): void {
  costOf(200_000);
  const costs = SIZES.map(costOf);
  printTable('Cost by size, without pictures', [
    ['payload', 'sender CPU', 'receiver CPU', 'of which the last frame', 'memory held'],
    ...costs.map(({ size, sending, receiving, lastFrame, memory }) => [
      `${size / 1000} kB`,
      ...[sending, receiving, lastFrame].map((time) => `${time.toFixed(0)} ms`),
      `${(memory / 1e6).toFixed(1)} MB`,
    ]),
  ]);
  const worstGrowth = (of: (cost: Cost) => number): number =>
    Math.max(...costs.slice(1).map((cost, index) => of(cost) / of(costs[index] ?? cost)));
  const [time, memory] = [
    worstGrowth((cost) => cost.sending + cost.receiving),
    worstGrowth((cost) => cost.memory),
  ];
  printTarget('ten times the payload, at most 12 times the time', time.toFixed(1), time <= 12);
  printTarget('ten times the payload, at most 12 times the memory', memory.toFixed(1), memory <= 12);
}

function costOf(size: number): Cost {
  const payload = randomBytes(size);
  const idle = memoryHeld();
  const start = cpuMilliseconds();
  const sender = new Sender(payload, 1, {
    frameSize: frameOverhead(true) + symbolSizeFor(size),
    signWith: randomBytes,
  });
  const receiver = new Receiver();
  let [sending, receiving, memory] = [cpuMilliseconds() - start, 0, 0];
  for (;;) {
    const before = cpuMilliseconds();
    const frame = sender.next(DENSE_FRAME);
    const between = cpuMilliseconds();
    const { kind } = receiver.push(frame);
    const lastFrame = cpuMilliseconds() - between;
    sending += between - before;
    receiving += lastFrame;
    if (kind === 'whole') return { size, sending, receiving, lastFrame, memory };
    if (memory === 0 && (receiver.progress?.received ?? 0) > 0.98 * size) memory = memoryHeld() - idle;
  }
}

function memoryHeld(): number {
  // Buffers are freed only by the collection after the one that finds them dead.
  gc?.();
  gc?.();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}
