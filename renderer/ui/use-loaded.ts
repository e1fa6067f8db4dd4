import { useEffect, useState } from 'react';

export type Loaded<T> =
  { state: 'loading' } | { state: 'ready'; value: T } | { state: 'failed'; error: unknown };

/** The result of `load(input)`. The signal aborts when the input changes or the view goes. `load` must be stable. */
export function useLoaded<Input, T>(
  load: (input: Input, signal: AbortSignal) => Promise<T>,
  input: Input,
): Loaded<T> {
  const [done, setDone] = useState<{ input: Input; result: Loaded<T> }>();
  useEffect(() => {
    const controller = new AbortController();
    const finish = (result: Loaded<T>) => controller.signal.aborted || setDone({ input, result });
    load(input, controller.signal).then(
      (value) => finish({ state: 'ready', value }),
      (error: unknown) => finish({ state: 'failed', error }),
    );
    return () => controller.abort();
  }, [load, input]);
  return done && done.input === input ? done.result : { state: 'loading' };
}
