// A stranger may have made the pages, so they are read in a thread that can be stopped.
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { PageReply, PageRequest } from './page-text.worker.ts';

const PATIENCE_MS = 15_000;
const MOST_CHARACTERS = 10_000_000;
const MOST_HEAP_MB = 512;
/** Starting pdf.js costs more than reading a short document, so a worker waits this long for another. */
const LINGER_MS = 3000;

let spare: { readonly worker: Worker; readonly timer: NodeJS.Timeout } | undefined;

/** A text for each page, up to where the time or the memory ran out. It rejects only if pdf.js cannot start. */
export async function pageTexts(request: PageRequest): Promise<string[]> {
  const worker = takeSpare() ?? (await start());
  const texts: string[] = [];
  let characters = 0;
  const finished = await new Promise<boolean>((resolve) => {
    const timer = setTimeout(() => end(false), PATIENCE_MS);
    const died = () => end(false);
    const heard = (text: PageReply) => {
      if (text === null) return end(true);
      texts.push(text.slice(0, MOST_CHARACTERS - characters));
      if ((characters += text.length) >= MOST_CHARACTERS) end(false);
    };
    function end(whole: boolean): void {
      clearTimeout(timer);
      worker.off('message', heard).off('exit', died);
      resolve(whole);
    }
    worker.on('message', heard).on('exit', died).postMessage(request);
  });
  if (finished && !spare) keepSpare(worker);
  else await worker.terminate();
  return texts;
}

async function start(): Promise<Worker> {
  const worker = new Worker(new URL('./page-text.worker.js', import.meta.url), {
    resourceLimits: { maxOldGenerationSizeMb: MOST_HEAP_MB },
  });
  await once(worker, 'message');
  // An exit follows every error.
  return worker.on('error', () => {}).on('exit', () => spare?.worker === worker && takeSpare());
}

function keepSpare(worker: Worker): void {
  worker.unref();
  spare = { worker, timer: setTimeout(() => void takeSpare()?.terminate(), LINGER_MS).unref() };
}

function takeSpare(): Worker | undefined {
  const { worker, timer } = spare ?? {};
  clearTimeout(timer);
  spare = undefined;
  return worker;
}
