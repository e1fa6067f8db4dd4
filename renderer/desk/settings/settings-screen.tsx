import { useState } from 'react';
import { Screen, useText } from '../../ui/index.ts';
import { say as setupWords } from '../setup/messages.ts';
import { Card } from '../setup/panels.tsx';
import { SettingsFile } from '../setup/settings-file.tsx';
import { say } from './messages.ts';
import { PANELS } from './panels.ts';

export default function SettingsScreen() {
  const t = useText();
  // Each panel holds a draft of its fields, which an imported file outdates.
  const [imports, setImports] = useState(0);
  return (
    <Screen title={t(say('title'))}>
      {PANELS.map((Panel, index) => (
        <Panel key={`${imports} ${index}`} />
      ))}
      <Card title={setupWords('manyDesks')}>
        <SettingsFile onImported={() => setImports(imports + 1)} />
      </Card>
    </Screen>
  );
}
