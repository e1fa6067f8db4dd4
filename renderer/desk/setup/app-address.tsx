// The phone app's address, and the sign that shows it to visitors.
import { useState } from 'react';
import { checkedAppUrl } from '../../../core/channels/relay/invitation.ts';
import { Button, TextField, useText } from '../../ui/index.ts';
import { checkedAddress } from '../checked-address.ts';
import { AddressCode } from '../display/get-the-app.tsx';
import { printPdf } from '../print.ts';
import { useErrand } from '../use-errand.tsx';
import { useSettings } from '../use-settings.ts';
import { setup } from './calls.ts';
import { say } from './messages.ts';

export function useAppAddress() {
  const { appUrl: stored, relay } = useSettings().settings;
  const [typed, setTyped] = useState(stored || (relay?.appUrl ?? ''));
  const [appUrl = '', error] = checkedAddress(checkedAppUrl, typed);
  return { typed, setTyped, error, changes: error ? null : { appUrl } };
}

export function AppAddress({ address, name }: { address: ReturnType<typeof useAppAddress>; name: string }) {
  const t = useText();
  const { change } = useSettings();
  const { run, busy, outcome } = useErrand();
  const appUrl = address.changes?.appUrl;
  async function print() {
    await change({ appUrl });
    await printPdf(await setup.sign({ name }));
  }
  async function save() {
    await change({ appUrl });
    const path = await setup.saveSign({ name });
    return path === null ? null : say('signSaved', { path });
  }
  return (
    <>
      <TextField
        label={t(say('appUrl'))}
        hint={t(say('appUrlHint'))}
        optional
        inputMode="url"
        dir="ltr"
        value={address.typed}
        onChange={address.setTyped}
        error={address.error}
      />
      {appUrl && (
        <div className="row">
          <AddressCode address={appUrl} />
          <div className="stack-tight">
            <Button icon="print" busy={busy} onClick={() => run(print)}>
              {t(say('printSign'))}
            </Button>
            <Button icon="save" onClick={() => run(save)}>
              {t(say('saveSign'))}
            </Button>
          </div>
        </div>
      )}
      {outcome}
    </>
  );
}
