import { useEffect, useState } from 'react';
import { relayName } from '../../../core/channels/relay/invitation.ts';
import { Button, ErrorNotice, Form, Notice, Progress, TextField, useAction, useText } from '../index.ts';
import { useLinkState, type Link } from './link.ts';
import { say } from './messages.ts';
import type { ReceivingProps } from './props.ts';
import { RelayPresence } from './relay-presence.tsx';
import { useReception } from './use-reception.ts';

export function RelayReceive({ link, session, onPayload }: ReceivingProps) {
  const t = useText();
  const { place, room, status } = useLinkState(link);
  const awaited = session ?? place?.offer;
  useEffect(() => void link.connect(), [link, room]);
  const { progress, refusal, error } = useReception(room, awaited, onPayload);

  if (!place)
    return session === undefined ? (
      <PasteLink link={link} />
    ) : (
      <Notice tone="warning">{t(say('noRoom'))}</Notice>
    );
  const relay = relayName(place.relayUrl);
  if (!place.agreed) return <Consent link={link} relay={relay} />;
  return (
    <div className="card">
      {progress && <Progress label={t(say('receiving'))} value={progress.received / progress.total} />}
      {!(progress && status?.presence.state === 'joined' && status.presence.others > 0) && (
        <RelayPresence link={link} doing="awaiting" />
      )}
      <ErrorNotice error={error ?? (refusal && say('relayRefused'))} />
      <p className="hint">{t(say('through', { relay }))}</p>
      <p className="hint">{t(say('stayOpen'))}</p>
      {status?.spent.some((spent) => spent === awaited) && (
        <div className="actions">
          <Button onClick={() => room?.refetch()}>{t(say('refetch'))}</Button>
        </div>
      )}
    </div>
  );
}

function Consent({ link, relay }: { link: Link; relay: string }) {
  const t = useText();
  return (
    <div className="card">
      <p>{t(say('consent'))}</p>
      <p className="link-relay" dir="ltr">
        {relay}
      </p>
      <p className="hint">{t(say('consentDetail'))}</p>
      <div className="actions">
        <Button variant="primary" icon="link" onClick={() => link.agree()}>
          {t(say('connect'))}
        </Button>
        <Button onClick={() => link.leave()}>{t(say('doNotConnect'))}</Button>
      </div>
    </div>
  );
}

/** An installed web app on iOS is not opened by links, and a desk has no address bar. */
function PasteLink({ link }: { link: Link }) {
  const t = useText();
  const [text, setText] = useState('');
  const { run, error } = useAction();
  return (
    <div className="card">
      <Form onSubmit={() => run(() => link.takeLink(text))}>
        <TextField
          label={t(say('signingLink'))}
          hint={t(say('pasteHint'))}
          inputMode="url"
          autoComplete="off"
          autoCapitalize="off"
          spellCheck={false}
          dir="ltr"
          value={text}
          error={error ?? link.state().problem}
          onChange={setText}
        />
        <div className="actions">
          <Button variant="primary" type="submit">
            {t(say('openLink'))}
          </Button>
        </div>
      </Form>
    </div>
  );
}
