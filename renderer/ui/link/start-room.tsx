import { useEffect, useEffectEvent, useState } from 'react';
import { Button, ErrorNotice, TextField, useAction, useText } from '../index.ts';
import type { Link } from './link.ts';
import { say } from './messages.ts';

/** Makes a room: at once on a configured relay, or on one whose address is typed. */
export function StartRoom({ link }: { link: Link }) {
  const t = useText();
  const [address, setAddress] = useState('');
  const { run, error } = useAction();
  const start = () => run(() => link.startRoom(address));
  const configured = link.host.relays.kind === 'configured';
  const startAtOnce = useEffectEvent(start);
  useEffect(() => {
    if (configured) startAtOnce();
  }, [configured]);

  if (configured) return <ErrorNotice error={error} />;
  return (
    <div className="card">
      <TextField
        label={t(say('relayAddress'))}
        hint={t(say('relayAddressHint'))}
        inputMode="url"
        autoCapitalize="off"
        dir="ltr"
        value={address}
        error={error}
        onChange={setAddress}
        onKeyDown={(event) => {
          if (event.key !== 'Enter') return;
          // This may sit inside the form that signs the offer.
          event.preventDefault();
          start();
        }}
      />
      <div className="actions">
        <Button icon="link" onClick={start}>
          {t(say('connect'))}
        </Button>
      </div>
    </div>
  );
}
