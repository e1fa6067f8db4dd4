import { relayName } from '../../../core/channels/relay/invitation.ts';
import { Button, Notice, Progress, useText } from '../index.ts';
import { useLinkState, type Link } from './link.ts';
import { say } from './messages.ts';

/** How the connection stands, while a turn has not yet crossed it. */
export function RelayPresence({
  link,
  doing,
}: {
  link: Link;
  doing: 'preparing' | 'offering' | 'sending' | 'awaiting';
}) {
  const t = useText();
  const { place, room, status } = useLinkState(link);
  if (!place) return null;
  const relay = relayName(place.relayUrl);
  const presence = status?.presence ?? { state: 'connecting' };
  if (presence.state === 'connecting') return <Progress label={t(say('connecting', { relay }))} />;
  if (presence.state === 'joined') {
    if (doing === 'preparing') return <output className="hint">{t(say('connected', { relay }))}</output>;
    return (
      <Progress
        label={t(
          presence.others > 0
            ? say(doing === 'awaiting' ? 'awaiting' : 'sending')
            : say(`alone.${place.side}`),
        )}
      />
    );
  }
  return (
    <Notice tone="warning">
      <p>{t(say(`relay.${presence.state}`, { relay }))}</p>
      <div className="row">
        <Button onClick={() => room?.reconnect()}>{t(say('reconnect'))}</Button>
        {/* Only an offer comes with a link, so only then can a wrong address be put right. */}
        {(doing === 'preparing' || doing === 'offering') && (
          <Button onClick={() => link.leave()}>{t(say('newRoom'))}</Button>
        )}
      </div>
    </Notice>
  );
}
