import { useState } from 'react';
import type { BackupStatus } from '../../../core/desk/archive-report.ts';
import type { Message } from '../../../core/text/message.ts';
import { Button, Notice, useText } from '../../ui/index.ts';
import { localTime } from '../local-time.ts';
import { BackupDialog } from './backup-dialog.tsx';
import { useArchiveStatus } from './calls.ts';
import { MessageNotice } from './message-notice.tsx';
import { say } from './messages.ts';
import './archive.css';

export const lastBackupOf = ({ last }: BackupStatus): Message =>
  last ? say('lastBackup', { time: localTime(last.at), folder: last.folder }) : say('neverBackedUp');

/** Shows nothing while all is well. Asking for the status also starts the checkpoints and pushes. */
export default function Reminder() {
  const t = useText();
  const { value: status } = useArchiveStatus();
  const [backingUp, setBackingUp] = useState(false);
  return (
    <>
      {status?.backup.overdue && (
        <Notice tone="warning" title={t(say('overdue'))}>
          <p className="archive-wrap">{t(lastBackupOf(status.backup))}</p>
          <div className="row">
            <Button onClick={() => setBackingUp(true)}>{t(say('backUpNow'))}</Button>
          </div>
        </Notice>
      )}
      <MessageNotice tone="warning" messages={status?.troubles ?? []} />
      {backingUp && <BackupDialog onClose={() => setBackingUp(false)} />}
    </>
  );
}
