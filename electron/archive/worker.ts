import { parentPort } from 'node:worker_threads';
import { explain } from '../../core/text/error.ts';
import type { Reply } from '../../core/desk/feature.ts';
import { JOBS, type Context } from './jobs.ts';

export interface Request {
  readonly number: number;
  readonly job: keyof typeof JOBS;
  readonly folder: string;
  readonly inputs: readonly unknown[];
}

export type Response = { readonly number: number; readonly reply: Reply } | { readonly share: number };

const respond = (response: Response) => parentPort?.postMessage(response);

async function perform({ job, folder, inputs }: Request): Promise<Reply> {
  let percent = -1;
  const progress = (done: number, total: number) => {
    const now = Math.floor((100 * done) / total);
    if (now !== percent) respond({ share: now / 100 });
    percent = now;
  };
  try {
    const run = JOBS[job] as (context: Context, ...inputs: readonly unknown[]) => Promise<unknown>;
    return { ok: true, value: await run({ folder, progress }, ...inputs) };
  } catch (error) {
    return { ok: false, error: explain(error) };
  }
}

parentPort?.on('message', (request: Request) => {
  void perform(request).then((reply) => respond({ number: request.number, reply }));
});
