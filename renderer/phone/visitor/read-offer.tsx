import { Button, Screen, useText } from '../../ui/index.ts';
import type { Link } from '../../ui/link/index.ts';
import { say } from '../messages.ts';
import { usePhone } from '../phone.ts';
import { CeremonySteps, TakeTurn } from '../screens/turns.tsx';
import { routeFor } from './arrival.ts';

export function ReadOffer({ link }: { link: Link }) {
  const t = useText();
  const phone = usePhone();
  const actions = <Button onClick={() => phone.go({ name: 'home' })}>{t(say('cancel'))}</Button>;
  return (
    <Screen title={t(say('scanOffer'))} above={<CeremonySteps side="visitor" at="read" />} actions={actions}>
      <TakeTurn
        link={link}
        onTurn={async (turn, arrival) => phone.go(await routeFor(phone, link, turn, arrival))}
      />
    </Screen>
  );
}
