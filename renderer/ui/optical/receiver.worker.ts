// Assembles payloads off the page's thread: the last step of a large one would otherwise freeze the preview.
import { OPTICAL_LIMIT } from '../../../core/transport/optical/plan.ts';
import { type Progress, Receiver, type Reception } from '../../../core/transport/receiver.ts';
import { serve } from './worker-link.ts';

export interface FramesRequest {
  readonly session: number | undefined;
  readonly frames: readonly Uint8Array[];
}

export interface FramesReport {
  readonly receptions: readonly Reception[];
  readonly progress: Progress | undefined;
}

let receiver: Receiver | undefined;

serve(({ session, frames }: FramesRequest): FramesReport => {
  const current = (receiver ??= new Receiver({ session, limit: OPTICAL_LIMIT }));
  return { receptions: frames.map((frame) => current.push(frame)), progress: current.progress };
});
