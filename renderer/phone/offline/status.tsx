import { useSyncExternalStore } from 'react';
import { Button, ErrorNotice, Icon, Notice, useAction, useText } from '../../ui/index.ts';
import { say } from '../messages.ts';
import { offlineState, onOfflineChange, switchTo } from './registration.ts';

const ICONS = { ready: 'success', loading: 'clock', unavailable: 'warning' } as const;

export function OfflineStatus() {
  const t = useText();
  const offline = useSyncExternalStore(onOfflineChange, offlineState);
  if (!offline) return null;
  return (
    <output className="offline-status hint" data-offline={offline.state}>
      <Icon name={ICONS[offline.state]} />
      {t(say(`offline.${offline.state}`))}
    </output>
  );
}

/** Only the home screen shows this, so an update is never offered during a ceremony. */
export function UpdateOffer() {
  const t = useText();
  const waiting = useSyncExternalStore(onOfflineChange, offlineState)?.waiting;
  const { run, busy, error } = useAction();
  if (!waiting) return null;
  return (
    <>
      <Notice>
        <p>{t(say('updateReady'))}</p>
        <Button busy={busy} onClick={() => run(() => switchTo(waiting))}>
          {t(say('update'))}
        </Button>
      </Notice>
      <ErrorNotice error={error} />
    </>
  );
}
