// A thread that makes C calls one after another. It is for a library with thread-local state, which the shared
// pool would scatter: libfido2 keeps its entry points into Windows Hello that way.
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import type { Koffi } from './libraries.ts';

interface Request {
  readonly prototype: string;
  readonly args: unknown[];
}

export interface OwnThread {
  /** Arguments are copied. `out` gives back the last, for an `_Out_` parameter. */
  call(prototype: string, ...args: unknown[]): Promise<{ result: number; out: unknown }>;
  end(): Promise<unknown>;
}

/** Started from its own text, so it needs no file that an app's archive would have to unpack, and no imports. */
function serve(require: NodeJS.Require): void {
  const { parentPort, workerData } = require('node:worker_threads') as typeof import('node:worker_threads');
  const paths = workerData as { koffi: string; library: string };
  const library = (require(paths.koffi) as Koffi).load(paths.library);
  parentPort?.on('message', ({ prototype, args }: Request) => {
    const result: unknown = library.func(prototype)(...args);
    parentPort.postMessage({ result, out: args.at(-1) });
  });
}

export function ownThread(library: string): OwnThread {
  const koffi = createRequire(import.meta.url).resolve('koffi');
  const worker = new Worker(`(${serve.toString()})(require)`, {
    eval: true,
    execArgv: [],
    workerData: { koffi, library },
  });
  let failure: Error | undefined;
  worker.on('error', (error) => (failure = error));
  return {
    async call(prototype, ...args) {
      if (failure) throw failure;
      worker.postMessage({ prototype, args } satisfies Request);
      return (await once(worker, 'message'))[0] as { result: number; out: unknown };
    },
    end: () => worker.terminate(),
  };
}
