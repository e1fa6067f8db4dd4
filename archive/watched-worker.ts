// A stranger may have made a PDF, so pdf.js reads it in a thread that is stopped when it takes too long or too much.
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';

const MOST_HEAP_MB = 256;
const LOOK_MS = 50;

export interface Allowance {
  readonly milliseconds: number;
  /** By how much the process may grow. A thread's own limit leaves out its typed arrays. */
  readonly megabytes: number;
}

/** The script posts one message when it is ready. This rejects if it cannot start. */
export async function startWorker(script: URL): Promise<Worker> {
  const worker = new Worker(script, { resourceLimits: { maxOldGenerationSizeMb: MOST_HEAP_MB } });
  await once(worker, 'message');
  // An exit follows every error.
  return worker.on('error', () => {});
}

/**
 * Posts a request, and gives `hear` each reply up to a null, which ends them. Resolves with false, and the worker
 * stopped, if it died, went past its allowance, or `hear` returned false.
 */
export async function askWorker<Reply>(
  worker: Worker,
  request: unknown,
  { milliseconds, megabytes }: Allowance,
  hear: (reply: Reply) => boolean,
): Promise<boolean> {
  worker.postMessage(request);
  const [deadline, ceiling] = [
    performance.now() + milliseconds,
    process.memoryUsage.rss() + megabytes * 2 ** 20,
  ];
  const finished = await new Promise<boolean>((resolve) => {
    const stop = () => end(false);
    const heard = (reply: Reply | null) => (reply === null ? end(true) : hear(reply) || stop());
    const timer = setInterval(
      () => (performance.now() > deadline || process.memoryUsage.rss() > ceiling) && stop(),
      LOOK_MS,
    );
    function end(whole: boolean): void {
      clearInterval(timer);
      worker.off('message', heard).off('exit', stop);
      resolve(whole);
    }
    worker.on('message', heard).on('exit', stop);
  });
  if (!finished) await worker.terminate();
  return finished;
}
