// Carries a key's questions to the window, and the answers back. A PIN is passed on and never kept here.
import { promptCalls, type KeyPrompt } from '../../core/desk/keys.ts';
import { ChirographError } from '../../core/text/error.ts';
import type { Message } from '../../core/text/message.ts';
import { say } from '../../native/messages.ts';
import type { Prompts } from '../../native/prompts.ts';
import type { Desk } from '../desk.ts';
import { implement } from '../ipc/service.ts';

const ASK_AGAIN = ['keys.wrongPin', 'keys.wrongPinTries', 'keys.pinTooShort'];

let showing: { reply: (secret: string) => void; cancel: () => void } | undefined;

/** Runs work that may need a PIN or a touch, and runs it again for as long as a typed PIN is refused. */
export async function withPrompts<T>(desk: Desk, work: (prompts: Prompts) => Promise<T>): Promise<T> {
  let problem: Message | undefined;
  for (;;) {
    const { prompts, asked } = windowPrompts(desk, problem);
    try {
      return await work(prompts);
    } catch (error) {
      if (!asked() || !(error instanceof ChirographError) || !ASK_AGAIN.includes(error.code)) throw error;
      problem = error.reason;
    }
  }
}

function windowPrompts(desk: Desk, problem: Message | undefined) {
  const controller = new AbortController();
  let asked = false;

  function show(prompt: KeyPrompt, reply: (secret: string) => void, cancelled?: () => void): void {
    showing?.cancel();
    showing = {
      reply,
      cancel() {
        hide();
        controller.abort();
        cancelled?.();
      },
    };
    // A page that is loaded again has lost the question, and the key would wait for ever.
    desk.window.webContents.once('did-start-loading', showing.cancel);
    desk.emit('prompt', prompt);
  }

  function hide(): void {
    if (showing && !desk.window.isDestroyed())
      desk.window.webContents.off('did-start-loading', showing.cancel);
    showing = undefined;
    desk.emit('prompt', null);
  }

  const prompts: Prompts = {
    signal: controller.signal,
    secret: (request) =>
      new Promise((resolve, reject) => {
        const reply = (secret: string) => {
          hide();
          resolve(secret);
        };
        show({ ...request, problem: asked ? undefined : problem }, reply, () =>
          reject(new ChirographError(say('cancelled'))),
        );
        asked = true;
      }),
    touch: (prompt) => (prompt ? show({ kind: 'touch', prompt }, () => {}) : hide()),
  };
  return { prompts, asked: () => asked };
}

export const cancelPrompt = (): void => showing?.cancel();

export const service = implement(promptCalls, () => ({
  reply: (secret) => showing?.reply(secret),
  cancel: cancelPrompt,
}));
