// What a room does to a sound on its way to a microphone.
import { seededRandom } from '../support/ceremony.ts';

/** Reflections, as a delay in samples at 48 kHz and a share of `echo`. */
const REFLECTIONS = [
  [1111, 1],
  [2503, 0.7],
  [4201, 0.5],
];

/** Adds white noise at the given signal-to-noise ratio and three echoes, then a quarter second of noise alone. */
export function inRoom(runs: Float32Array[], { decibels = 6, echo = 0.3, gain = 0.3 } = {}) {
  const clean = new Float32Array(runs.reduce((length, run) => length + run.length, 777 + 12_000));
  runs.reduce((at, run) => (clean.set(run, at), at + run.length), 777);
  const power = clean.reduce((sum, sample) => sum + sample * sample, 0) / clean.length;
  const peak = Math.sqrt((3 * power) / 10 ** (decibels / 10));
  const noise = new Int8Array(seededRandom('noise')(clean.length).buffer);
  return clean.map((sample, at) => {
    for (const [delay, share] of REFLECTIONS) if (at >= delay) sample += echo * share * clean[at - delay];
    return gain * (sample + (peak * noise[at]) / 128);
  });
}

/** Sixteen-bit mono at 48 kHz. */
export function wavOf(samples: Float32Array) {
  const data = Buffer.from(
    Int16Array.from(samples, (sample) => Math.max(-1, Math.min(1, sample)) * 32_767).buffer,
  );
  const header = Buffer.from(
    'RIFF....WAVEfmt \x10\0\0\0\x01\0\x01\0\x80\xbb\0\0\0\x77\x01\0\x02\0\x10\0data....',
    'latin1',
  );
  header.writeUInt32LE(36 + data.length, 4);
  header.writeUInt32LE(data.length, 40);
  return Buffer.concat([header, data]);
}
