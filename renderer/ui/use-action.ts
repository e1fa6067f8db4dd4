import { useRef, useState } from 'react';
import { explain } from '../../core/text/error.ts';
import type { Message } from '../../core/text/message.ts';

export interface Action {
  readonly busy: boolean;
  readonly error: Message | null;
  /** Starts the work, unless earlier work is still running. Whatever it throws becomes `error`. */
  readonly run: (work: () => unknown) => void;
  readonly clear: () => void;
}

/** The state of something that a button starts and that may fail. */
export function useAction(): Action {
  const [busy, setBusy] = useState(false);
  const [error, setError] = useState<Message | null>(null);
  const running = useRef(false);

  async function perform(work: () => unknown): Promise<void> {
    if (running.current) return;
    running.current = true;
    setBusy(true);
    setError(null);
    try {
      await work();
    } catch (thrown) {
      setError(explain(thrown));
    }
    running.current = false;
    setBusy(false);
  }

  return { busy, error, run: (work) => void perform(work), clear: () => setError(null) };
}
