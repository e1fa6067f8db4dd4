// What a fuzz target is, and what counts as a finding in any of them.
import { ChirographError, explain } from '../../core/text/error.ts';

export interface Target {
  /** Inputs that the parser accepts, for the fuzzer to start from. */
  seeds(): Uint8Array[] | Promise<Uint8Array[]>;
  /** Returns what the parser made of the input. It throws if that is something that the input must not give. */
  run(input: Uint8Array): unknown;
}

const MOST_CPU_MICROSECONDS = 2_000_000;
const UNEXPECTED = explain(new Error()).code;

/** Throws on a finding. A ChirographError is none: it is how bad input is meant to end. */
export async function tryInput(target: Target, input: Uint8Array): Promise<'returned' | 'refused'> {
  const before = process.cpuUsage();
  let refused = false;
  let result: unknown;
  try {
    result = await target.run(input);
  } catch (error) {
    if (!(error instanceof ChirographError)) throw error;
    [refused, result] = [true, error.reason];
  }
  const { user } = process.cpuUsage(before);
  if (user > MOST_CPU_MICROSECONDS) throw new Error(`The input took ${Math.round(user / 1000)} ms.`);
  rejectUnexpected(result);
  return refused ? 'refused' : 'returned';
}

/** A parser that never throws hands over its own faults as this message, perhaps inside another. */
function rejectUnexpected(result: unknown): void {
  const values = new Set([result]);
  for (const value of values) {
    if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) continue;
    if ('code' in value && value.code === UNEXPECTED) throw new Error(JSON.stringify(value));
    for (const member of Object.values(value)) values.add(member);
  }
}

/** Several parsers as one target. The input's first byte chooses among them. */
export function oneOf(...targets: readonly Target[]): Target {
  return {
    async seeds() {
      const groups = await Promise.all(targets.map(async (target) => target.seeds()));
      return groups.flatMap((seeds, index) => seeds.map((seed) => Uint8Array.of(index, ...seed)));
    },
    run: (input) => targets[(input[0] ?? 0) % targets.length]?.run(input.subarray(1)),
  };
}
