import { useEffect, useState } from 'react';
import type { KioskEvent } from '../../../core/desk/kiosk.ts';
import { Button, Dialog, useText } from '../../ui/index.ts';
import { listen } from '../bridge.ts';
import { kiosk } from './calls.ts';
import { say } from './messages.ts';

const stay = () => void kiosk.stay();

export function IdleWarning() {
  const t = useText();
  const [idle, setIdle] = useState(false);
  useEffect(() => listen<KioskEvent>('kiosk', (event) => setIdle(event === 'idle')), []);
  if (!idle) return null;
  const actions = (
    <Button variant="primary" onClick={stay}>
      {t(say('stay'))}
    </Button>
  );
  return (
    <Dialog title={t(say('idleTitle'))} onClose={stay} actions={actions}>
      <p>{t(say('idleText'))}</p>
    </Dialog>
  );
}
