import { useState } from 'react';
import { checkedAppUrl, checkedRelayUrl } from '../../../core/channels/relay/invitation.ts';
import { Button, ErrorNotice, Notice, TextField, useAction, useText } from '../../ui/index.ts';
import { checkedAddress } from '../checked-address.ts';
import { Panel } from '../settings/panel.tsx';
import { useSettings } from '../use-settings.ts';
import { channels } from './host.ts';
import { say } from './messages.ts';

export default function RelayPanel() {
  const t = useText();
  const { relay, appUrl: ownAppUrl } = useSettings().settings;
  const [typedRelay, setTypedRelay] = useState(relay?.relayUrl ?? '');
  const [typedApp, setTypedApp] = useState(relay?.appUrl ?? ownAppUrl);
  const off = typedRelay.trim() === '';
  const [relayUrl, relayError] = checkedAddress(checkedRelayUrl, typedRelay);
  const [appUrl, appError] = checkedAddress(checkedAppUrl, typedApp);
  const changes = off ? { relay: null } : relayUrl && appUrl ? { relay: { relayUrl, appUrl } } : null;
  const address = { inputMode: 'url', dir: 'ltr', spellCheck: false } as const;
  return (
    <Panel title={say('title')} changes={changes}>
      <TextField
        {...address}
        label={t(say('relayUrl'))}
        hint={t(say('relayUrlHint'))}
        optional
        value={typedRelay}
        onChange={setTypedRelay}
        error={relayError}
      />
      {!off && (
        <TextField
          {...address}
          label={t(say('appUrl'))}
          hint={t(say('appUrlHint'))}
          value={typedApp}
          onChange={setTypedApp}
          error={appError}
        />
      )}
      {relay && relay.relayUrl === relayUrl && <RelayTest key={relayUrl} />}
    </Panel>
  );
}

function RelayTest() {
  const t = useText();
  const [fingerprint, setFingerprint] = useState<string>();
  const { run, busy, error } = useAction();
  return (
    <>
      <div className="row">
        <Button
          icon="link"
          busy={busy}
          onClick={() => run(async () => setFingerprint(await channels.testRelay()))}
        >
          {t(say('test'))}
        </Button>
      </div>
      <ErrorNotice error={error} />
      {fingerprint && !error && !busy && <Notice tone="success">{t(say('works', { fingerprint }))}</Notice>}
    </>
  );
}
