// Opening a picture file takes as long as reading its codes, so a second core does it meanwhile.
import { on } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { Message } from '../../core/text/message.ts';
import type { GreyPicture } from '../../core/transport/optical/picture.ts';

const AHEAD = 3;

/** Each file's picture in turn, or why it has none. */
export async function* loadAhead(paths: readonly string[]): AsyncGenerator<GreyPicture | Message> {
  const worker = new Worker(new URL('./picture.worker.js', import.meta.url));
  const replies = on(worker, 'message') as AsyncIterableIterator<[GreyPicture | Message]>;
  try {
    for (const path of paths.slice(0, AHEAD)) worker.postMessage(path);
    let loaded = 0;
    for await (const [reply] of replies) {
      const next = paths[AHEAD + loaded++];
      if (next !== undefined) worker.postMessage(next);
      yield reply;
      if (loaded === paths.length) return;
    }
  } finally {
    await worker.terminate();
  }
}
