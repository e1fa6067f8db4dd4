import { useContext } from 'react';
import { Button, Notice, useText } from '../../ui/index.ts';
import { KioskContext } from '../kiosk/calls.ts';
import { useErrand } from '../use-errand.tsx';
import { useSettings } from '../use-settings.ts';
import { setup } from './calls.ts';
import { say } from './messages.ts';

export function SettingsFile({ onImported }: { onImported?: () => void }) {
  const t = useText();
  const { name } = useSettings().settings;
  const { run, outcome } = useErrand();
  async function importFile() {
    const path = await setup.importSettings();
    if (path === null) return null;
    onImported?.();
    return say('imported', { path });
  }
  const exportFile = () =>
    setup.exportSettings().then((path) => (path === null ? null : say('exported', { path })));
  return (
    <>
      <p className="hint">{t(say('fileText'))}</p>
      <div className="row">
        {name && (
          <Button icon="save" onClick={() => run(exportFile)}>
            {t(say('export'))}
          </Button>
        )}
        <Button icon="file" onClick={() => run(importFile)}>
          {t(say('import'))}
        </Button>
      </div>
      {outcome}
    </>
  );
}

export function MachineProblem() {
  const t = useText();
  const { problem } = useContext(KioskContext);
  return problem && <Notice tone="warning">{t(problem)}</Notice>;
}
