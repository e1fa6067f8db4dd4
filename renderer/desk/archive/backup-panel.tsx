import { useState } from 'react';
import { Button, ErrorNotice, Select, useAction, useText } from '../../ui/index.ts';
import { useSettings } from '../use-settings.ts';
import { BackupDialog } from './backup-dialog.tsx';
import { useArchiveStatus } from './calls.ts';
import { say } from './messages.ts';
import { lastBackupOf } from './reminder.tsx';
import { RestoreDialog } from './restore-dialog.tsx';

const DAYS = [1, 3, 7, 14, 30];

export default function BackupPanel() {
  const t = useText();
  const { settings, change } = useSettings();
  const status = useArchiveStatus();
  const { run, error } = useAction();
  const [dialog, setDialog] = useState<'backup' | 'restore' | null>(null);
  const choices = [...new Set([...DAYS, settings.backupDays])].sort((a, b) => a - b);
  return (
    <section className="card" aria-label={t(say('backup'))}>
      <h2>{t(say('backup'))}</h2>
      {status.value && (
        <div className="stack-tight archive-wrap">
          <p>{t(lastBackupOf(status.value.backup))}</p>
          <p className="hint">{t(say('archiveIn', { folder: status.value.folder }))}</p>
        </div>
      )}
      <Select
        label={t(say('remindAfter'))}
        value={String(settings.backupDays)}
        options={choices.map((count) => ({ value: String(count), label: t(say('days', { count })) }))}
        onChange={(days) => run(() => change({ backupDays: Number(days) }))}
      />
      <ErrorNotice error={error ?? status.error} />
      <div className="row">
        <Button icon="save" onClick={() => setDialog('backup')}>
          {t(say('backUp'))}
        </Button>
        <Button onClick={() => setDialog('restore')}>{t(say('restore'))}</Button>
      </div>
      {dialog === 'backup' && <BackupDialog onClose={() => setDialog(null)} />}
      {dialog === 'restore' && <RestoreDialog onClose={() => setDialog(null)} />}
    </section>
  );
}
