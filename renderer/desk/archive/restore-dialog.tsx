import { useState } from 'react';
import { Button, Dialog, ErrorNotice, PinField, useAction, useText } from '../../ui/index.ts';
import { localTime } from '../local-time.ts';
import { archive } from './calls.ts';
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
  const title = t(say('restore'));

  if (restored) {
    const { report, headline, setAsideAs: folder } = restored;
    return (
      <Dialog
        key="done"
        title={title}
        onClose={onClose}
        actions={
          <Button variant="primary" onClick={onClose}>
            {t(say('done'))}
          </Button>
        }
      >
        <MessageNotice
          tone="success"
          title={say('restored')}
          messages={folder ? [say('setAside', { folder })] : []}
        />
        {!report.ok && <MessageNotice tone="warning" title={headline} messages={report.problems} />}
      </Dialog>
    );
  }
  const choose = async () => setBackup((await archive.chooseBackup()) ?? backup);
  const actions = (
    <>
      {backup && (
        <Button type="submit" variant="primary" busy={busy}>
          {t(say('restoreNow'))}
        </Button>
      )}
      <Button
        variant={backup ? 'secondary' : 'primary'}
        icon="folder"
        disabled={busy}
        onClick={() => choosing.run(choose)}
      >
        {t(say(backup ? 'otherFolder' : 'chooseFolder'))}
      </Button>
    </>
  );
  return (
    <Dialog
      title={title}
      onClose={busy ? undefined : onClose}
      onSubmit={() => run(async () => setRestored(await archive.restore(passphrase)))}
      actions={actions}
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
