import { useState } from 'react';
import { checkedAppUrl, checkedRelayUrl } from '../../../core/channels/relay/invitation.ts';
import { explain } from '../../../core/text/error.ts';
import type { Message } from '../../../core/text/message.ts';
import { Button, ErrorNotice, Notice, TextField, useAction, useText } from '../../ui/index.ts';
import { Panel } from '../settings/panel.tsx';
import { useSettings } from '../use-settings.ts';
import { channels } from './host.ts';
import { say } from './messages.ts';

export default function RelayPanel() {
  const t = useText();
  const { relay } = useSettings().settings;
  const [typedRelay, setTypedRelay] = useState(relay?.relayUrl ?? '');
  const [typedApp, setTypedApp] = useState(relay?.appUrl ?? '');
  const off = typedRelay.trim() === '';
  const [relayUrl, relayError] = checked(checkedRelayUrl, typedRelay);
  const [appUrl, appError] = checked(checkedAppUrl, typedApp);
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

/** An empty field is not yet an error. */
function checked(check: (typed: string) => string, typed: string): [string?, Message?] {
  try {
    return typed.trim() === '' ? [] : [check(typed)];
  } catch (error) {
    return [undefined, explain(error)];
  }
}
