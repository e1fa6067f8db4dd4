// The published vectors of docs/frames.md. They pin the format: a change that fails here breaks other readers.
import { expect, test } from 'vitest';
import { fromHex, toHex } from '../../core/encoding/bytes.ts';
import { equationOf } from '../../core/transport/equation.ts';
import { parseFrame, signerOf } from '../../core/transport/frame.ts';
import { Receiver } from '../../core/transport/receiver.ts';
import vectors from '../vectors/frames.json' with { type: 'json' };

test.each(vectors.equations)('symbol $index of $count', ({ index, count, firstSource, coefficients }) => {
  const equation = equationOf(index, count);
  expect([equation.block.first + equation.start, toHex(equation.coefficients)]).toEqual([
    firstSource,
    coefficients,
  ]);
});

test.each(vectors.transfers)('reads $name', ({ session, payload, frames, signer }) => {
  const receiver = new Receiver({ session });
  const receptions = frames.map((frame) => receiver.push(fromHex(frame)));
  expect(receptions.at(-1)).toEqual({ kind: 'whole', session, payload: fromHex(payload) });
  for (const frame of frames) expect(signerOf(parseFrame(fromHex(frame)))).toBe(signer);
});

test.each(vectors.refused)('refuses $name', ({ code, frame }) => {
  expect(new Receiver(vectors.refusedBy).push(fromHex(frame)).reason?.code).toBe(code);
});
