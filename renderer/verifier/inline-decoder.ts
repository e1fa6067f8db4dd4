// Takes the place of ui/optical/decoder-link.ts in this build, with the worker's code inside the page.
import type { DecoderLink } from '../ui/optical/decoder-link.ts';
import Decoder from '../ui/optical/decoder.worker.ts?worker&inline';
import { WorkerLink } from '../ui/optical/worker-link.ts';

export const startDecoder = (): DecoderLink => new WorkerLink(new Decoder());
