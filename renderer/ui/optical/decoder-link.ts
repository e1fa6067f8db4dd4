import type { PictureReport, PictureRequest } from './decoder.worker.ts';
import { WorkerLink } from './worker-link.ts';

export type DecoderLink = WorkerLink<PictureRequest, PictureReport>;

export const startDecoder = (): DecoderLink =>
  new WorkerLink(new Worker(new URL('./decoder.worker.ts', import.meta.url), { type: 'module' }));
