import { useCallback, useState } from 'react';
import { contractFiles, type Files } from '../../../core/protocol/bundle.ts';
import type { Contract } from '../../../core/protocol/record.ts';
import { ChirographError } from '../../../core/text/error.ts';
import { Checkbox } from '../fields.tsx';
import { useText } from '../text.tsx';
import { fileWords as say } from './messages.ts';

/**
 * Signing what could not be shown is an explicit choice. `onUndrawn` is the value for `UndrawnContext`, `ticks` go
 * above the button, and `insist` throws until they are ticked.
 */
export function useUnseen(contract: Contract, files: Files) {
  const t = useText();
  const [missingAccepted, setMissingAccepted] = useState(false);
  const [undrawn, setUndrawn] = useState(false);
  const [undrawnAccepted, setUndrawnAccepted] = useState(false);
  const missing = contractFiles(contract).some((file) => !files.has(file.sha256));
  return {
    onUndrawn: useCallback(() => setUndrawn(true), []),
    ticks: (
      <>
        {missing && (
          <Checkbox
            label={t(say('acceptMissing'))}
            hint={t(say('acceptMissingHint'))}
            checked={missingAccepted}
            onChange={setMissingAccepted}
          />
        )}
        {undrawn && (
          <Checkbox label={t(say('acceptUndrawn'))} checked={undrawnAccepted} onChange={setUndrawnAccepted} />
        )}
      </>
    ),
    insist: (): void => {
      if ((missing && !missingAccepted) || (undrawn && !undrawnAccepted))
        throw new ChirographError(say('tickFirst'));
    },
  };
}
