import { useState, type ReactNode } from 'react';
import type { HardwareKind } from '../../../core/desk/keys.ts';
import { Button, ErrorNotice, Progress, useAction, useText } from '../../ui/index.ts';
import { keys } from './calls.ts';
import { DevicePicker, type Chosen } from './device-picker.tsx';
import { say } from './messages.ts';

const KINDS: readonly HardwareKind[] = ['tpm', 'fido2', 'pkcs11'];

interface NewKeyProps {
  onMade: () => unknown;
  /** Another way on, which is the main one when there is no device. */
  otherwise?: (isMain: boolean) => ReactNode;
}

export function NewKey({ onMade, otherwise }: NewKeyProps) {
  const t = useText();
  const [chosen, setChosen] = useState<Chosen<HardwareKind> | null>(null);
  const { run, busy, error } = useAction();
  return (
    <>
      <DevicePicker label={t(say('keyHome'))} kinds={KINDS} setsUp value={chosen} onChange={setChosen} />
      <ErrorNotice error={error} />
      {busy && <Progress label={t(say('making'))} />}
      <div className="actions">
        {chosen && (
          <Button
            variant="primary"
            icon="key"
            busy={busy}
            onClick={() => run(() => keys.create(chosen).then(onMade))}
          >
            {t(say('makeKey'))}
          </Button>
        )}
        {!busy && otherwise?.(!chosen)}
      </div>
    </>
  );
}
