import { useEffect, useRef } from 'react';
import type { Turn } from '../../../core/protocol/turn.ts';
import { Button, Screen, useText } from '../../ui/index.ts';
import type { Arrival, Link } from '../../ui/link/index.ts';
import { say } from '../messages.ts';
import { usePhone } from '../phone.ts';
import { CeremonySteps, TakeTurn } from '../screens/turns.tsx';
import { routeFor } from './arrival.ts';

export function ReadOffer({ link }: { link: Link }) {
  const t = useText();
  const phone = usePhone();
  const shown = useRef<Link>(undefined);
  useEffect(() => {
    shown.current = link;
    return () => void (shown.current = undefined);
  }, [link]);
  async function take(turn: Turn, arrival: Arrival): Promise<void> {
    const route = await routeFor(phone, link, turn, arrival);
    // A check that ends after the visitor left would put its findings over whatever they are reading now.
    if (shown.current === link) phone.go(route);
  }
  const actions = <Button onClick={() => phone.go({ name: 'home' })}>{t(say('cancel'))}</Button>;
  return (
    <Screen title={t(say('scanOffer'))} above={<CeremonySteps side="visitor" at="read" />} actions={actions}>
      <TakeTurn link={link} onTurn={take} />
    </Screen>
  );
}
