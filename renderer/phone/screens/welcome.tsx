import { Logo, Notice, Screen, useText } from '../../ui/index.ts';
import { KeyMaker } from '../keys/key-maker.tsx';
import { say } from '../messages.ts';
import type { Profile } from '../storage/schema.ts';
import { useNameField } from './name-field.tsx';

/** Only iOS has this property. It is false in a Safari tab. */
const inSafariTab =
  'standalone' in navigator && navigator.standalone === false && navigator.maxTouchPoints > 0;

export function Welcome({ onReady }: { onReady: (profile: Profile) => Promise<void> }) {
  const t = useText();
  const { field, accepted } = useNameField('');
  const emblem = (
    <div className="emblem">
      <Logo />
    </div>
  );
  return (
    <Screen title={t(say('welcome'))} lead={t(say('welcomeLead'))} above={emblem} onSubmit={accepted}>
      {inSafariTab && <Notice>{t(say('installFirst'))}</Notice>}
      {field}
      <KeyMaker nameForKey={accepted} onKey={(key, name) => onReady({ name, key, otherKeys: [] })} />
    </Screen>
  );
}
