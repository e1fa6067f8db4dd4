import { useCallback, useEffect, useRef, useState } from 'react';
import { contractFiles, type Files } from '../../../core/protocol/bundle.ts';
import type { Contract } from '../../../core/protocol/record.ts';
import { ChirographError } from '../../../core/text/error.ts';
import { Checkbox } from '../fields.tsx';
import { useText } from '../text.tsx';
import { fileWords as say } from './messages.ts';
import { DRAWING_MS } from './pdf-page.tsx';

/**
 * Signing what could not be shown is an explicit choice. `onDrawing` is the value for `DrawingContext`, and `ticks` go
 * above the button. `insist` waits for the document's first page, and then rejects unless they are ticked.
 */
export function useUnseen(contract: Contract, files: Files) {
  const t = useText();
  const [missingAccepted, setMissingAccepted] = useState(false);
  const [undrawnAccepted, setUndrawnAccepted] = useState(false);
  /** Null until the first page is drawn, or something has failed. */
  const [drawn, setDrawn] = useState<boolean | null>(null);
  const waiting = useRef<(drawn: boolean) => void>(undefined);
  const missing = contractFiles(contract).some((file) => !files.has(file.sha256));
  const opening = drawn === null && files.has(contract.document?.sha256 ?? '');

  const onDrawing = useCallback((done: boolean) => {
    setDrawn((before) => done && before !== false);
    waiting.current?.(done);
  }, []);

  useEffect(() => {
    const timer = opening ? setTimeout(() => onDrawing(false), DRAWING_MS) : undefined;
    return () => clearTimeout(timer);
  }, [opening, onDrawing]);

  async function insist(): Promise<void> {
    const shown = opening
      ? await new Promise<boolean>((resolve) => (waiting.current = resolve))
      : drawn !== false;
    if ((missing && !missingAccepted) || (!shown && !undrawnAccepted))
      throw new ChirographError(say('tickFirst'));
  }

  const ticks = (
    <>
      {missing && (
        <Checkbox
          label={t(say('acceptMissing'))}
          hint={t(say('acceptMissingHint'))}
          checked={missingAccepted}
          onChange={setMissingAccepted}
        />
      )}
      {drawn === false && (
        <Checkbox label={t(say('acceptUndrawn'))} checked={undrawnAccepted} onChange={setUndrawnAccepted} />
      )}
    </>
  );
  return { onDrawing, ticks, insist };
}
