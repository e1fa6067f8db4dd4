import { Worker } from 'node:worker_threads';
import type { ArchiveEvent } from '../../core/desk/archive.ts';
import type { Reply } from '../../core/desk/feature.ts';
import { ChirographError } from '../../core/text/error.ts';
import { archiveFolderOf } from '../archive-folder.ts';
import type { Desk } from '../desk.ts';
import type { JOBS } from './jobs.ts';
import { say } from './messages.ts';
import type { Request, Response } from './worker.ts';

type Jobs = typeof JOBS;
type Inputs<Job extends keyof Jobs> = Parameters<Jobs[Job]> extends [unknown, ...infer Rest] ? Rest : never;

const waiting = new Map<number, (reply: Reply) => void>();
let worker: Worker | undefined;
let requests = 0;

export const announce = (desk: Desk, event: ArchiveEvent): void => desk.emit('archive', event);

/** Runs one of jobs.ts on the desk's archive. Quitting does not wait for a job: each is safe to cut off. */
export async function runJob<Job extends keyof Jobs>(
  desk: Desk,
  job: Job,
  ...inputs: Inputs<Job>
): Promise<Awaited<ReturnType<Jobs[Job]>>> {
  const request: Request = { number: ++requests, job, folder: await archiveFolderOf(desk), inputs };
  const reply = await new Promise<Reply>((resolve) => {
    waiting.set(request.number, resolve);
    (worker ??= start(desk)).postMessage(request);
  }).finally(() => waiting.delete(request.number));
  if (!reply.ok) throw new ChirographError(reply.error);
  return reply.value as Awaited<ReturnType<Jobs[Job]>>;
}

function start(desk: Desk): Worker {
  const started = new Worker(new URL('./worker.js', import.meta.url));
  started.on('message', (response: Response) => {
    if ('share' in response) announce(desk, { kind: 'progress', share: response.share });
    else waiting.get(response.number)?.(response.reply);
  });
  started.on('error', ({ message }: Error) => {
    worker = undefined;
    for (const resolve of waiting.values()) resolve({ ok: false, error: say('stopped', { cause: message }) });
  });
  started.unref();
  return started;
}
