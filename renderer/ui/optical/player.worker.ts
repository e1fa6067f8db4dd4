// Encodes screens ahead of time, so that the page only has to draw them.
import type { Size } from '../../../core/transport/optical/layout.ts';
import type { Target } from '../../../core/transport/optical/plan.ts';
import { CodeStream } from '../../../core/transport/optical/stream.ts';
import { random } from '../random.ts';
import { serve } from './worker-link.ts';

export interface Programme {
  readonly payload: Uint8Array;
  readonly session: number;
  readonly target: Target;
}

export interface ScreenRequest {
  readonly size: Size;
  /** Only in the first request. */
  readonly programme: Programme | undefined;
}

export interface ReadyScreen {
  /** One pixel a module. */
  readonly image: ImageData;
  readonly moduleSize: number;
  readonly fps: number;
}

let stream: CodeStream | undefined;

serve(({ size, programme }: ScreenRequest): ReadyScreen | undefined => {
  if (programme) stream = new CodeStream(programme.payload, programme.session, programme.target, random);
  if (!stream) return undefined;
  const { width, height, pixels, moduleSize } = stream.next(size);
  const image = new ImageData(width, height);
  image.data.fill(255);
  pixels.forEach((grey, at) => {
    image.data[4 * at] = image.data[4 * at + 1] = image.data[4 * at + 2] = grey;
  });
  return { image, moduleSize, fps: stream.fps };
});
