// Calls a function that runs in a worker. Calls are answered in the order they were made.
import { ChirographError, explain } from '../../../core/text/error.ts';
import type { Message } from '../../../core/text/message.ts';
import { say } from './messages.ts';

type Reply<Answer> = { readonly answer: Answer } | { readonly failure: Message };

export class WorkerLink<Question, Answer> {
  readonly #worker: Worker;
  readonly #waiting: ((reply: Reply<Answer>) => void)[] = [];
  #isBroken = false;

  constructor(worker: Worker) {
    this.#worker = worker;
    worker.onmessage = ({ data }: MessageEvent<Reply<Answer>>) => this.#waiting.shift()?.(data);
    worker.onerror = () => {
      this.#isBroken = true;
      for (const settle of this.#waiting.splice(0)) settle({ failure: say('workerFailed') });
    };
  }

  async ask(question: Question, transfer: Transferable[] = []): Promise<Answer> {
    if (this.#isBroken) throw new ChirographError(say('workerFailed'));
    this.#worker.postMessage(question, transfer);
    const reply = await new Promise<Reply<Answer>>((settle) => this.#waiting.push(settle));
    if ('failure' in reply) throw new ChirographError(reply.failure);
    return reply.answer;
  }

  /** Calls still open are never answered. */
  close(): void {
    this.#worker.terminate();
    this.#waiting.length = 0;
  }
}

/** The worker's side of a link. */
export function serve<Question, Answer>(answer: (question: Question) => Answer | Promise<Answer>): void {
  let turn = Promise.resolve();
  self.onmessage = ({ data }: MessageEvent<Question>) => {
    turn = turn
      .then(async () => self.postMessage({ answer: await answer(data) }))
      .catch((error: unknown) => self.postMessage({ failure: explain(error) }));
  };
}
