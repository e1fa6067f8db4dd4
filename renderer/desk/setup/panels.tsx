// The first run's later steps, as panels of the Settings screen.
import { useState, type ReactNode } from 'react';
import type { Message } from '../../../core/text/message.ts';
import { Button, useText } from '../../ui/index.ts';
import { Panel } from '../settings/panel.tsx';
import { useSettings } from '../use-settings.ts';
import { AppAddress, useAppAddress } from './app-address.tsx';
import { ArchiveFolder } from './archive-folder.tsx';
import { CameraTest } from './camera-test.tsx';
import { Languages } from './languages.tsx';
import { LogoField } from './logo-field.tsx';
import { say } from './messages.ts';

export const LookPanel = () => (
  <Card title={say('look')}>
    <Languages />
    <LogoField />
  </Card>
);

export const ArchiveFolderPanel = () => (
  <Card title={say('archiveFolder')}>
    <ArchiveFolder />
  </Card>
);

export function CameraPanel() {
  const t = useText();
  const [testing, setTesting] = useState(false);
  return (
    <Card title={say('step.camera')}>
      <div className="row">
        <Button icon="camera" onClick={() => setTesting(!testing)}>
          {t(say(testing ? 'stopCamera' : 'cameraTitle'))}
        </Button>
      </div>
      {testing && <CameraTest />}
    </Card>
  );
}

export function AppPanel() {
  const { name } = useSettings().settings;
  const address = useAppAddress();
  return (
    <Panel title={say('step.app')} changes={address.changes}>
      <AppAddress address={address} name={name} />
    </Panel>
  );
}

export function Card({ title, children }: { title: Message; children: ReactNode }) {
  const t = useText();
  return (
    <section className="card" aria-label={t(title)}>
      <h2>{t(title)}</h2>
      {children}
    </section>
  );
}
