// Hands each picture of a video to a free decoder, and the frames in it to the receiver.
import { type Status, StatusBoard } from '../../../core/transport/optical/status.ts';
import type { Size } from '../../../core/transport/optical/layout.ts';
import { bytesIn } from '../../../core/transport/optical/sighting.ts';
import { Tracker } from '../../../core/transport/optical/tracker.ts';
import { type DecoderLink, startDecoder } from './decoder-link.ts';
import type { Snapshot } from './luma.ts';
import type { FramesReport, FramesRequest } from './receiver.worker.ts';
import { WorkerLink } from './worker-link.ts';

export interface ScannerEvents {
  onStatus(status: Status): void;
  onPayload(payload: Uint8Array): void;
  onError(error: unknown): void;
}

const DECODERS = Math.min(4, Math.max(2, (navigator.hardwareConcurrency || 2) - 2));

export class Scanner {
  readonly #video: HTMLVideoElement;
  readonly #session: number | undefined;
  readonly #events: ScannerEvents;
  readonly #tracker = new Tracker();
  readonly #board = new StatusBoard();
  readonly #decoders = Array.from({ length: DECODERS }, startDecoder);
  readonly #idle = [...this.#decoders];
  readonly #receiver = new WorkerLink<FramesRequest, FramesReport>(
    new Worker(new URL('./receiver.worker.ts', import.meta.url), { type: 'module' }),
  );
  #size: Size = { width: 0, height: 0 };
  #hasUnread = false;
  #isStopped = false;

  constructor(video: HTMLVideoElement, session: number | undefined, events: ScannerEvents) {
    this.#video = video;
    this.#session = session;
    this.#events = events;
    this.#awaitPicture();
  }

  stop(): void {
    this.#isStopped = true;
    for (const link of [...this.#decoders, this.#receiver]) link.close();
  }

  #awaitPicture(): void {
    const onPicture = (): void => {
      if (this.#isStopped) return;
      this.#awaitPicture();
      this.#hasUnread = true;
      this.#dispatch();
    };
    if (this.#video.requestVideoFrameCallback) this.#video.requestVideoFrameCallback(onPicture);
    else requestAnimationFrame(onPicture);
  }

  /** Nothing queues: when every decoder is busy, the first to finish takes the newest picture. */
  #dispatch(): void {
    const decoder = this.#hasUnread ? this.#idle.pop() : undefined;
    if (!decoder) return;
    this.#hasUnread = false;
    this.#read(decoder).catch((error: unknown) => {
      if (this.#isStopped) return;
      this.stop();
      this.#events.onError(error);
    });
  }

  async #read(decoder: DecoderLink): Promise<void> {
    const snapshot = await snapshotOf(this.#video);
    const report =
      snapshot && (await decoder.ask({ snapshot, look: this.#tracker.look(this.#size) }, [snapshot]));
    this.#idle.push(decoder);
    if (!report) return;
    this.#size = report.size;
    this.#tracker.saw(report.codes);
    this.#dispatch();

    const frames = bytesIn(report.codes);
    const { receptions, progress } = await this.#receiver.ask({ session: this.#session, frames });
    this.#events.onStatus(this.#board.update(report, receptions, progress, performance.now() / 1000));
    for (const reception of receptions)
      if (reception.kind === 'whole') this.#events.onPayload(reception.payload);
  }
}

/** Nothing while the video has no picture, as between two cameras. */
async function snapshotOf(video: HTMLVideoElement): Promise<Snapshot | undefined> {
  try {
    return 'VideoFrame' in globalThis
      ? new VideoFrame(video, { timestamp: 0 })
      : await createImageBitmap(video);
  } catch {
    return undefined;
  }
}
