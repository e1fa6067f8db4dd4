import { useEffect, useState } from 'react';
import { Button, Choices, Dialog, useText } from '../index.ts';
import { useLinkState, type Link } from './link.ts';
import { say } from './messages.ts';
import { RelayPresence } from './relay-presence.tsx';
import { StartRoom } from './start-room.tsx';
import { WAYS, type Way } from './ways.ts';

/** For the screen before an offer is signed, since the way decides its expiry, its files and its time. */
export function WayChoice({ link }: { link: Link }) {
  const t = useText();
  const { way, place } = useLinkState(link);
  useEffect(() => void link.connect(), [link]);
  return (
    <div className="stack-tight link-choice">
      <p>{t(say(`goes.${way}`))}</p>
      {way === 'relay' &&
        (place ? <RelayPresence link={link} doing="preparing" /> : <StartRoom link={link} />)}
      <AnotherWay link={link} />
    </div>
  );
}

export function AnotherWay({ link }: { link: Link }) {
  const t = useText();
  // Arrow keys pass over every option, so none takes effect until it is confirmed.
  const [picked, setPicked] = useState<Way>();
  const options = (Object.keys(WAYS) as Way[]).map((value) => ({
    value,
    label: t(say(`name.${value}`)),
    hint: t(say(`about.${value}`)),
  }));
  function confirm(way: Way): void {
    link.choose({ way });
    setPicked(undefined);
  }
  return (
    <>
      <Button
        variant="quiet"
        className="link-another"
        aria-haspopup="dialog"
        onClick={() => setPicked(link.state().way)}
      >
        {t(say('anotherWay'))}
      </Button>
      {picked && (
        <Dialog
          title={t(say('anotherWay'))}
          onClose={() => setPicked(undefined)}
          onSubmit={() => confirm(picked)}
          actions={
            <Button variant="primary" type="submit">
              {t(say('useWay'))}
            </Button>
          }
        >
          <Choices label={t(say('sameWay'))} options={options} value={picked} onChange={setPicked} />
        </Dialog>
      )}
    </>
  );
}
