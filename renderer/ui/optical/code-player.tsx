import { useEffect, useRef, useState } from 'react';
import { explain } from '../../../core/text/error.ts';
import type { Message } from '../../../core/text/message.ts';
import { Button, Checkbox, ErrorNotice, useText } from '../index.ts';
import { say } from './messages.ts';
import { Playback } from './playback.ts';
import type { Programme } from './player.worker.ts';
import { useSlowMode } from './use-slow-mode.ts';
import { useWakeLock } from './use-wake-lock.ts';
import './optical.css';

/** Plays a payload as an animated code that fills its parent. `target` is whose camera reads it. */
export function CodePlayer({ payload, session, target }: Programme) {
  const t = useText();
  const canvas = useRef<HTMLCanvasElement>(null);
  const [isSlow, setSlow] = useSlowMode();
  const pace = useRef(isSlow);
  const [failure, setFailure] = useState<{ payload: Uint8Array; reason: Message }>();
  const error = failure?.payload === payload ? failure.reason : undefined;
  useWakeLock();

  useEffect(() => {
    pace.current = isSlow;
  }, [isSlow]);

  useEffect(() => {
    if (!canvas.current || error) return;
    const playback = new Playback(
      canvas.current,
      { payload, session, target },
      { isSlow: () => pace.current, onError: (thrown) => setFailure({ payload, reason: explain(thrown) }) },
    );
    return () => playback.stop();
  }, [payload, session, target, error]);

  if (error) {
    return (
      <ErrorNotice error={error}>
        <Button onClick={() => setFailure(undefined)}>{t(say('tryAgain'))}</Button>
      </ErrorNotice>
    );
  }
  return (
    <div className="code-player">
      <figure className="code-player-stage" aria-label={t(say('code'))}>
        <canvas ref={canvas} data-code-player="" />
      </figure>
      <Checkbox label={t(say('slow'))} checked={isSlow} onChange={setSlow} />
    </div>
  );
}
