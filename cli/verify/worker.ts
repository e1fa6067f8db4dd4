import { parentPort, workerData } from 'node:worker_threads';
import { check, type Job } from './check.ts';
import type { Input } from './inputs.ts';

parentPort?.on('message', (input: Input) => {
  void check(input, workerData as Job).then((outcome) => parentPort?.postMessage(outcome));
});
