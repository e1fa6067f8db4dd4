import { useState } from 'react';
import type { Returned } from '../../../core/desk/archive-report.ts';
import { Button, Dialog, ErrorNotice, Notice, PinField, useAction, useText } from '../../ui/index.ts';
import { localTime } from '../local-time.ts';
import { archive } from './calls.ts';
import { DoneDialog } from './done-dialog.tsx';
import { FolderActions } from './folder-actions.tsx';
import { JobProgress } from './job-progress.tsx';
import { MessageNotice } from './message-notice.tsx';
import { say } from './messages.ts';

export function RestoreDialog({ onClose }: { onClose: () => void }) {
  const t = useText();
  const [backup, setBackup] = useState<Awaited<ReturnType<typeof archive.chooseBackup>>>(null);
  const [passphrase, setPassphrase] = useState('');
  const [restored, setRestored] = useState<Awaited<ReturnType<typeof archive.restore>>>();
  const choosing = useAction();
  const { run, busy, error } = useAction();

  if (restored) {
    const { report, headline, setAsideAs: folder, returned } = restored;
    return (
      <DoneDialog title={say('restore')} onClose={onClose}>
        <MessageNotice
          tone="success"
          title={say('restored')}
          messages={folder ? [say('setAside', { folder })] : []}
        />
        {!report.ok && <MessageNotice tone="warning" title={headline} messages={report.problems} />}
        {returned.length > 0 && <ErasedBefore returned={returned} />}
      </DoneDialog>
    );
  }
  const choose = async () => setBackup((await archive.chooseBackup()) ?? backup);
  return (
    <Dialog
      title={t(say('restore'))}
      onClose={busy ? undefined : onClose}
      onSubmit={() => run(async () => setRestored(await archive.restore(passphrase)))}
      actions={
        <FolderActions
          submit={backup && say('restoreNow')}
          busy={busy}
          onChoose={() => choosing.run(choose)}
        />
      }
    >
      <p>
        {t(
          backup
            ? say('restoreFound', { time: localTime(backup.madeAt), count: backup.entries })
            : say('restoreWhere'),
        )}
      </p>
      {backup && (
        <>
          <p className="hint">{t(say('restoreReplaces'))}</p>
          <PinField
            label={t(say('passphrase'))}
            maxLength={1000}
            value={passphrase}
            onChange={setPassphrase}
          />
        </>
      )}
      {busy && <JobProgress label={say('restoring')} />}
      <ErrorNotice error={choosing.error ?? error} />
    </Dialog>
  );
}

function ErasedBefore({ returned }: { returned: readonly Returned[] }) {
  const t = useText();
  const [erased, setErased] = useState(false);
  const { run, busy, error } = useAction();
  async function eraseAgain() {
    for (const each of returned) await archive.erase({ ...each, note: '' });
    setErased(true);
  }
  if (erased) return <Notice tone="success">{t(say('erasedOld'))}</Notice>;
  return (
    <>
      <Notice tone="warning">
        <p>{t(say('returned'))}</p>
        <ul>
          {returned.map(({ id }) => (
            <li key={id}>
              <code>{id}</code>
            </li>
          ))}
        </ul>
        <div className="row">
          <Button variant="danger" busy={busy} onClick={() => run(eraseAgain)}>
            {t(say('eraseAgain'))}
          </Button>
        </div>
      </Notice>
      <ErrorNotice error={error} />
    </>
  );
}
