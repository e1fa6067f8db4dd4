import { Screen, useText } from '../../ui/index.ts';
import { say } from './messages.ts';
import { PANELS } from './panels.ts';

export default function SettingsScreen() {
  const t = useText();
  return (
    <Screen title={t(say('title'))}>
      {PANELS.map((Panel, index) => (
        <Panel key={index} />
      ))}
    </Screen>
  );
}
