import { useContext, useEffect, useState } from 'react';
import type { KioskEvent } from '../../../core/desk/kiosk.ts';
import { Button, Dialog, ErrorNotice, Notice, PinField, useAction, useText } from '../../ui/index.ts';
import { listen } from '../bridge.ts';
import { say as common } from '../messages.ts';
import { kiosk, KioskContext } from './calls.ts';
import { say } from './messages.ts';

export function LockButton() {
  const t = useText();
  const { run, error } = useAction();
  return (
    <>
      <Button icon="lock" onClick={() => run(() => kiosk.lock())}>
        {t(say('lock'))}
      </Button>
      <ErrorNotice error={error} />
    </>
  );
}

/** Its dialog also opens by itself, to say why a file chooser did not. */
export function UnlockButton() {
  const t = useText();
  const [cause, setCause] = useState<'asked' | 'refused' | null>(null);
  useEffect(() => listen<KioskEvent>('kiosk', (event) => event === 'refused' && setCause(event)), []);
  return (
    <>
      <Button variant="quiet" icon="lock" aria-haspopup="dialog" onClick={() => setCause('asked')}>
        {t(say('staff'))}
      </Button>
      {cause && <UnlockDialog refused={cause === 'refused'} onClose={() => setCause(null)} />}
    </>
  );
}

function UnlockDialog({ refused, onClose }: { refused: boolean; onClose: () => void }) {
  const t = useText();
  const { mode } = useContext(KioskContext);
  const [pin, setPin] = useState('');
  const { run, busy, error } = useAction();
  const unlock = () => run(() => kiosk.unlock(pin).finally(() => setPin('')));
  const actions = (
    <>
      <Button variant="primary" type="submit" busy={busy}>
        {t(say('unlock'))}
      </Button>
      <Button variant="quiet" onClick={onClose}>
        {t(common('cancel'))}
      </Button>
    </>
  );
  return (
    <Dialog
      title={t(say('unlockTitle'))}
      onClose={onClose}
      onSubmit={() => pin && unlock()}
      actions={actions}
    >
      {refused && <Notice>{t(say('refused'))}</Notice>}
      <PinField
        label={t(say('adminPin'))}
        hint={mode === 'shift' ? t(say('endsShift')) : undefined}
        error={error}
        maxLength={256}
        value={pin}
        onChange={setPin}
      />
    </Dialog>
  );
}
