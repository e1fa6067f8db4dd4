import { useState } from 'react';
import { Checkbox, TextField, useText } from '../../ui/index.ts';
import { useSettings } from '../use-settings.ts';
import { say } from './messages.ts';
import { Panel } from './panel.tsx';

export default function SealingPanel() {
  const t = useText();
  const { settings } = useSettings();
  const [notary, setNotary] = useState(settings.notary);
  const [address, setAddress] = useState(settings.timestampUrl);
  const timestampUrl = address.trim();
  const usable = timestampUrl === '' || (/^https?:\/\//i.test(timestampUrl) && URL.canParse(timestampUrl));
  return (
    <Panel title={say('sealing')} changes={usable ? { notary, timestampUrl } : null}>
      <Checkbox label={t(say('notary'))} hint={t(say('notaryHint'))} checked={notary} onChange={setNotary} />
      <TextField
        label={t(say('timestampUrl'))}
        hint={t(say('timestampUrlHint'))}
        optional
        inputMode="url"
        dir="ltr"
        value={address}
        onChange={setAddress}
        error={usable ? undefined : say('timestampUrlForm')}
      />
    </Panel>
  );
}
