import { useState } from 'react';
import { verdictWords } from '../../../core/protocol/messages.ts';
import { Choices, useText } from '../../ui/index.ts';
import { useSettings } from '../use-settings.ts';
import { say } from './messages.ts';
import { Panel } from './panel.tsx';

export default function VisitorsPanel() {
  const t = useText();
  const { settings } = useSettings();
  const [minimum, setMinimum] = useState(settings.minimum);
  const [belowMinimum, setBelowMinimum] = useState(settings.belowMinimum);
  const levels = (['hardware', 'witnessed'] as const).map((value) => ({
    value,
    label: t(verdictWords(`assuranceName.${value}`)),
    hint: t(verdictWords(`assurance.${value}`)),
  }));
  return (
    <Panel title={say('visitors')} changes={{ minimum, belowMinimum }}>
      <Choices
        label={t(say('minimum'))}
        value={minimum}
        onChange={setMinimum}
        options={[...levels, { value: 'none', label: t(say('anyKey')), hint: t(say('anyKeyHint')) }]}
      />
      {minimum !== 'none' && (
        <Choices
          label={t(say('belowMinimum'))}
          value={belowMinimum}
          onChange={setBelowMinimum}
          options={(['ask', 'refuse'] as const).map((value) => ({
            value,
            label: t(say(value)),
            hint: t(say(`${value}Hint`)),
          }))}
        />
      )}
    </Panel>
  );
}
