import { useCallback, useEffect, useState } from 'react';
import { explain } from '../../core/text/error.ts';
import type { Message } from '../../core/text/message.ts';
import { listen } from './bridge.ts';

export interface Remote<T> {
  /** Undefined until it has come. */
  readonly value: T | undefined;
  readonly error: Message | null;
  readonly reload: () => void;
}

/**
 * Something that the main process holds. `load` must be the same function between renders.
 * Each event of the feature `following` is a newer value.
 */
export function useRemote<T>(load: () => Promise<T>, following?: string): Remote<T> {
  const [state, setState] = useState<Omit<Remote<T>, 'reload'>>({ value: undefined, error: null });
  const [attempt, setAttempt] = useState(0);

  useEffect(() => {
    let wanted = true;
    load().then(
      (value) => wanted && setState({ value, error: null }),
      (thrown) => wanted && setState({ value: undefined, error: explain(thrown) }),
    );
    const stop = following ? listen<T>(following, (value) => setState({ value, error: null })) : undefined;
    return () => {
      wanted = false;
      stop?.();
    };
  }, [load, following, attempt]);

  return { ...state, reload: useCallback(() => setAttempt((count) => count + 1), []) };
}
