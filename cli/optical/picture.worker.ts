import { on } from 'node:events';
import { parentPort } from 'node:worker_threads';
import { explain } from '../../core/text/error.ts';
import { readPicture } from './pictures.ts';

if (parentPort) {
  for await (const [path] of on(parentPort, 'message') as AsyncIterable<[string]>) {
    parentPort.postMessage(await readPicture(path).catch(explain));
  }
}
