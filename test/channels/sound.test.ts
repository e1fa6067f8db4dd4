import { describe, expect, it } from 'vitest';
import { receiveOver, sendOver } from '../../core/channels/channel.ts';
import { soundInlet, soundOutlet } from '../../core/channels/sound/modem.ts';
import { frameSeconds, MOST_SOUND_SECONDS, SOUND_LIMIT } from '../../core/channels/sound/voice.ts';
import { seededRandom } from '../support/ceremony.ts';
import { inRoom } from './room-sound.ts';

const PLAIN = { high: false, slow: false };
const parcel = { payload: seededRandom('sound')(300), session: 7 };

async function played(frames, voice = PLAIN, what = parcel) {
  const tune = sendOver(soundOutlet, what);
  const runs: Float32Array[] = [];
  while (runs.length < frames) runs.push(await tune.next(voice));
  return runs;
}

const heardIn = (samples, listening = {}, rate = 48_000) =>
  receiveOver(
    soundInlet(async (hear) => hear(samples, rate)),
    listening,
  );

describe('sound', () => {
  it.each([PLAIN, { high: false, slow: true }, { high: true, slow: false }, { high: true, slow: true }])(
    'crosses a noisy room in the time that was promised, as %o',
    async (voice) => {
      const runs = await played(3, voice);
      const seconds = runs.reduce((sum, run) => sum + run.length / 48_000, 0);
      expect(sendOver(soundOutlet, parcel).seconds(voice)).toBeCloseTo(seconds, 3);
      expect(await heardIn(inRoom(runs))).toEqual(parcel);
    },
  );

  it('reaches a listener who starts late and misses a frame, and reports only what was heard', async () => {
    const runs = await played(5);
    runs[0] = runs[0].subarray(100_000);
    runs[2].fill(0, 60_000, 160_000);
    const shares: number[] = [];
    const onProgress = ({ received }) => shares.push(received);
    expect(await heardIn(inRoom(runs), { onProgress })).toEqual(parcel);
    expect(shares).toEqual([116, 232]);
  });

  it('is heard by a microphone at 44.1 kHz', async () => {
    const room = inRoom(await played(4));
    const resampled = Float32Array.from({ length: (room.length * 44_100) / 48_000 - 1 }, (_, index) => {
      const at = (index * 48_000) / 44_100;
      return room[Math.floor(at)] * (1 - (at % 1)) + room[Math.floor(at) + 1] * (at % 1);
    });
    expect(await heardIn(resampled, {}, 44_100)).toEqual(parcel);
  });

  it('gives nothing when it drowns, or is for another step', async () => {
    const runs = await played(3);
    expect(await heardIn(inRoom(runs, { decibels: -30, gain: 0.01 }))).toBeUndefined();
    const refusals = new Set();
    expect(
      await heardIn(inRoom(runs), { session: 8, onRefusal: ({ code }) => refusals.add(code) }),
    ).toBeUndefined();
    expect([...refusals]).toEqual(['transport.otherSession']);
  });

  it('carries its stated limit within the longest time allowed', () => {
    const tune = sendOver(soundOutlet, { payload: seededRandom('limit')(SOUND_LIMIT), session: 1 });
    expect(tune.seconds(PLAIN)).toBeLessThan(MOST_SOUND_SECONDS);
    expect(tune.seconds(PLAIN)).toBeGreaterThan(100 * frameSeconds(139, PLAIN));
  });
});
