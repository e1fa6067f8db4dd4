import { useState } from 'react';
import type { Message } from '../../core/text/message.ts';
import { ErrorNotice, Notice, useAction, useText } from '../ui/index.ts';

/** Work that leaves the screen as it was, and so must say how it went. It resolves with those words. */
export function useErrand() {
  const t = useText();
  const { run, busy, error } = useAction();
  const [done, setDone] = useState<Message | null | void>();
  return {
    busy,
    run: (work: () => Promise<Message | null | void>) => run(async () => setDone(await work())),
    outcome: error ? (
      <ErrorNotice error={error} />
    ) : done && !busy ? (
      <Notice tone="success">{t(done)}</Notice>
    ) : null,
  };
}
