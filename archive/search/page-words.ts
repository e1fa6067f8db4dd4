import type { Worker } from 'node:worker_threads';
import { LIMITS } from '../../core/protocol/limits.ts';
import { askWorker, startWorker } from '../watched-worker.ts';
import type { PageRequest } from './page-words.worker.ts';

const ALLOWANCE = { milliseconds: 15_000, megabytes: 600 };
/** Starting pdf.js costs more than reading a short document, so a worker waits this long for another. */
const LINGER_MS = 3000;

let spare: { readonly worker: Worker; readonly timer: NodeJS.Timeout } | undefined;

/** Folded and each once, up to where the allowance ran out. It rejects only if pdf.js cannot start. */
export async function pageWords(request: PageRequest): Promise<string> {
  const worker = takeSpare() ?? (await start());
  const words = new Set<string>();
  let length = 0;
  const finished = await askWorker<string[]>(worker, request, ALLOWANCE, (found) => {
    for (const word of found.filter((each) => !words.has(each))) {
      if ((length += word.length + 1) > LIMITS.terms) return false;
      words.add(word);
    }
    return true;
  });
  if (finished) keepSpare(worker);
  return [...words].join(' ');
}

async function start(): Promise<Worker> {
  const worker = await startWorker(new URL('./page-words.worker.js', import.meta.url));
  return worker.on('exit', () => spare?.worker === worker && takeSpare());
}

function keepSpare(worker: Worker): void {
  const dismiss = () => void takeSpare()?.terminate();
  dismiss();
  worker.unref();
  spare = { worker, timer: setTimeout(dismiss, LINGER_MS).unref() };
}

function takeSpare(): Worker | undefined {
  const { worker, timer } = spare ?? {};
  clearTimeout(timer);
  spare = undefined;
  return worker;
}
