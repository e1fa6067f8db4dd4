import { Receiver, type Reception } from '../receiver.ts';
import { findCodes } from './decoder.ts';
import type { GreyPicture } from './picture.ts';
import { OPTICAL_LIMIT } from './plan.ts';
import { bytesIn } from './sighting.ts';
import { Tracker } from './tracker.ts';

/** A film's pictures in, a payload out, on one thread. The apps spread the same three parts over workers. */
export class FilmReader {
  readonly receiver: Receiver;
  readonly #tracker = new Tracker();

  constructor(session?: number) {
    this.receiver = new Receiver({ session, limit: OPTICAL_LIMIT });
  }

  async read(picture: GreyPicture): Promise<Reception[]> {
    const codes = await findCodes(picture, this.#tracker.look(picture));
    this.#tracker.saw(codes);
    return bytesIn(codes).map((frame) => this.receiver.push(frame));
  }
}
