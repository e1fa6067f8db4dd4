// What every channel is: a way out and a way in for the transport's frames. No channel is trusted with more.
import type { Message } from '../text/message.ts';
import { Receiver, type Progress } from '../transport/receiver.ts';
import { Sender } from '../transport/sender.ts';

/** A turn's bytes, and the session that its frames carry. */
export interface Parcel {
  readonly payload: Uint8Array;
  readonly session: number;
}

export interface Outlet<Result> {
  /** The largest frame that the channel carries, in bytes. */
  readonly frameSize: number;
  /** Draws as many frames as the channel needs: one finite run, or a stream without end. */
  carry(frames: Sender): Result;
}

export interface Inlet {
  /** Hands on the frames that arrive, until `signal` aborts or no more can come. It may skip other sessions. */
  listen(take: (frame: Uint8Array) => void, signal: AbortSignal, session: number | undefined): Promise<void>;
}

export interface Listening {
  readonly session?: number | undefined;
  readonly signal?: AbortSignal;
  onProgress?(progress: Progress): void;
  onRefusal?(reason: Message): void;
}

export function sendOver<Result>(outlet: Outlet<Result>, { payload, session }: Parcel): Result {
  return outlet.carry(new Sender(payload, session, { frameSize: outlet.frameSize }));
}

/** The first whole parcel, or undefined if the listening ends before one has come. */
export async function receiveOver(inlet: Inlet, listening: Listening = {}): Promise<Parcel | undefined> {
  const { session, signal } = listening;
  const receiver = new Receiver({ session });
  const done = new AbortController();
  const stop = () => done.abort();
  let parcel: Parcel | undefined;

  function take(frame: Uint8Array): void {
    if (done.signal.aborted) return;
    const reception = receiver.push(frame);
    if (reception.kind === 'refused') listening.onRefusal?.(reception.reason);
    if (reception.kind === 'progress' && receiver.progress) listening.onProgress?.(receiver.progress);
    if (reception.kind !== 'whole') return;
    parcel = { payload: reception.payload, session: reception.session };
    stop();
  }

  if (signal?.aborted) return undefined;
  signal?.addEventListener('abort', stop);
  try {
    await inlet.listen(take, done.signal, session);
    return parcel;
  } finally {
    signal?.removeEventListener('abort', stop);
  }
}

export function untilAborted(signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    if (signal.aborted) resolve();
    else signal.addEventListener('abort', () => resolve(), { once: true });
  });
}
