// Puts a stream of screens in front of the simulated camera, and reads what it films.
import { randomBytes } from 'node:crypto';
import { equalBytes } from '../../core/encoding/bytes.ts';
import type { GreyPicture } from '../../core/transport/optical/picture.ts';
import { FULL_SCREEN, type Target } from '../../core/transport/optical/plan.ts';
import { FilmReader } from '../../core/transport/optical/reader.ts';
import { CodeStream, paint } from '../../core/transport/optical/stream.ts';
import { cpuMilliseconds } from '../figures.ts';
import { CAMERA_FPS, type Show } from './camera.ts';

/** Draws each screen when it is first asked for, and keeps the last few. */
export function showOf(fps: number, nextScreen: () => GreyPicture): Show {
  const screens = new Map<number, GreyPicture>();
  let drawn = 0;
  return {
    fps,
    screen(number) {
      for (; drawn <= number; drawn++) {
        screens.set(drawn, nextScreen());
        screens.delete(drawn - 4);
      }
      const screen = screens.get(number);
      if (!screen) throw new RangeError(`Screen ${number} has passed.`);
      return screen;
    },
  };
}

export function ourShow(
  payload: Uint8Array,
  target: Target,
  random = (length: number): Uint8Array => randomBytes(length),
): Show {
  const stream = new CodeStream(payload, 1, target, random);
  return showOf(stream.fps, () => paint(FULL_SCREEN[target], stream.next(FULL_SCREEN[target])));
}

export interface Reading {
  /** Of camera time. Infinite if the payload did not arrive. */
  readonly seconds: number;
  readonly cpuPerPicture: number;
}

/** Reads as `chirograph scan` does, for at most `patience` seconds of film. */
export async function readFilm(
  pictures: Iterable<GreyPicture>,
  payload: Uint8Array,
  patience: number,
): Promise<Reading> {
  const reader = new FilmReader();
  let [count, cpu] = [0, 0];
  for (const picture of pictures) {
    const before = cpuMilliseconds();
    const whole = (await reader.read(picture)).find((reception) => reception.kind === 'whole');
    cpu += cpuMilliseconds() - before;
    count++;
    if (whole && !equalBytes(whole.payload, payload)) throw new Error('The wrong payload arrived.');
    if (whole) return { seconds: count / CAMERA_FPS, cpuPerPicture: cpu / count };
    if (count >= patience * CAMERA_FPS) break;
  }
  return { seconds: Infinity, cpuPerPicture: cpu / count };
}
