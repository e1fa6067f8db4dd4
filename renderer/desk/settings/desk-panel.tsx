import { useState } from 'react';
import { Checkbox, TextField, useText } from '../../ui/index.ts';
import { useSettings } from '../use-settings.ts';
import { say } from './messages.ts';
import { Panel } from './panel.tsx';

export default function DeskPanel() {
  const t = useText();
  const { settings } = useSettings();
  const [name, setName] = useState(settings.name);
  const [practice, setPractice] = useState(settings.practice);
  const [minutes, setMinutes] = useState(String(settings.offerMinutes));
  const offerMinutes = Number(minutes);
  const nameError = name.trim() ? undefined : say('nameNeeded');
  const inRange = Number.isInteger(offerMinutes) && offerMinutes >= 1 && offerMinutes <= 43_200;
  return (
    <Panel
      title={say('desk')}
      changes={nameError || !inRange ? null : { name: name.trim(), practice, offerMinutes }}
    >
      <TextField
        label={t(say('name'))}
        hint={t(say('nameHint'))}
        maxLength={100}
        value={name}
        onChange={setName}
        error={nameError}
      />
      <TextField
        label={t(say('offerMinutes'))}
        hint={t(say('offerMinutesHint'))}
        inputMode="numeric"
        value={minutes}
        onChange={setMinutes}
        error={inRange ? undefined : say('offerMinutesRange')}
      />
      <Checkbox
        label={t(say('practice'))}
        hint={t(say('practiceHint'))}
        checked={practice}
        onChange={setPractice}
      />
    </Panel>
  );
}
