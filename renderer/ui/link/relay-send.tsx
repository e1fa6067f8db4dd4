import { useMemo, useState } from 'react';
import { invitationLink } from '../../../core/channels/relay/invitation.ts';
import { decodeTurn } from '../../../core/protocol/turn.ts';
import { ChirographError } from '../../../core/text/error.ts';
import { Button, Field, Notice, useAction, useText } from '../index.ts';
import { Expiry } from './expiry.tsx';
import { useLinkState, type Link } from './link.ts';
import { say } from './messages.ts';
import type { SendingProps } from './props.ts';
import { RelayPresence } from './relay-presence.tsx';
import { StartRoom } from './start-room.tsx';

export function RelaySend({ link, parcel }: SendingProps) {
  const t = useText();
  const { place, status } = useLinkState(link);
  const turn = useMemo(() => decodeTurn(parcel.payload), [parcel]);
  const isOffer = turn.type === 'offer';
  if (!place?.agreed)
    return isOffer ? <StartRoom link={link} /> : <Notice tone="warning">{t(say('noRoom'))}</Notice>;

  const count = status?.sent?.session === parcel.session ? status.sent.received : 0;
  return (
    <div className="card">
      {isOffer && (
        <SigningLink link={link} url={invitationLink(place.appUrl, { ...place, offer: parcel.session })} />
      )}
      {count > 0 ? (
        <Notice tone="success">{t(say('received', { count }))}</Notice>
      ) : (
        <RelayPresence link={link} doing={isOffer ? 'offering' : 'sending'} />
      )}
      <p className="hint">{t(say(turn.type === 'receipt' ? 'stayForReceipt' : 'stayOpen'))}</p>
      {turn.type !== 'receipt' && turn.type !== 'decline' && (
        <p className="hint">{t(say('compareRemotely'))}</p>
      )}
      <Expiry turn={turn} />
    </div>
  );
}

function SigningLink({ link, url }: { link: Link; url: string }) {
  const t = useText();
  const [copied, setCopied] = useState(false);
  const { run, error } = useAction();
  async function copy(): Promise<void> {
    await link.host.copy(url).catch((cause: unknown) => {
      throw new ChirographError(say('copyFailed'), { cause });
    });
    setCopied(true);
  }
  return (
    <Field label={t(say('signingLink'))} hint={t(say('signingLinkHint'))} error={error}>
      {(wiring) => (
        <div className="link-copy">
          <input {...wiring} readOnly dir="ltr" value={url} onFocus={({ target }) => target.select()} />
          <Button icon={copied ? 'check' : 'link'} aria-live="polite" onClick={() => run(copy)}>
            {t(say(copied ? 'copied' : 'copy'))}
          </Button>
        </div>
      )}
    </Field>
  );
}
