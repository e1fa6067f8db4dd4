import { useEffect, useState } from 'react';
import { ChirographError } from '../../../core/text/error.ts';
import type { Message } from '../../../core/text/message.ts';
import { Dialog, ErrorNotice, PinField, useAction, useText } from '../../ui/index.ts';
import { archive } from './calls.ts';
import { DoneDialog } from './done-dialog.tsx';
import { FolderActions } from './folder-actions.tsx';
import { JobProgress } from './job-progress.tsx';
import { MessageNotice } from './message-notice.tsx';
import { say } from './messages.ts';

type Place = Awaited<ReturnType<typeof archive.backupPlace>>;

export function BackupDialog({ onClose }: { onClose: () => void }) {
  const t = useText();
  const [place, setPlace] = useState<Place>(null);
  const [passphrase, setPassphrase] = useState('');
  const [repeated, setRepeated] = useState('');
  const [problems, setProblems] = useState<readonly Message[] | null>(null);
  const choosing = useAction();
  const { run, busy, error, clear } = useAction();
  // Where the last backup's drive is not plugged in, the operator is simply asked for a folder.
  useEffect(() => void archive.backupPlace({ choose: false }).then(setPlace, () => {}), []);

  const choose = async () => {
    clear();
    setPlace((await archive.backupPlace({ choose: true })) ?? place);
  };
  const backUp = async () => {
    if (place?.isNew && passphrase !== repeated) throw new ChirographError(say('passphrasesDiffer'));
    setProblems((await archive.backUp(passphrase)).problems);
  };

  if (problems) {
    const sound = problems.length === 0;
    return (
      <DoneDialog title={say('backup')} onClose={onClose}>
        <MessageNotice
          tone={sound ? 'success' : 'warning'}
          title={say(sound ? 'backedUp' : 'backedUpInPart')}
          messages={problems}
        />
      </DoneDialog>
    );
  }
  return (
    <Dialog
      title={t(say('backup'))}
      onClose={busy ? undefined : onClose}
      onSubmit={() => run(backUp)}
      actions={
        <FolderActions submit={place && say('backUpNow')} busy={busy} onChoose={() => choosing.run(choose)} />
      }
    >
      <p className="archive-wrap">
        {t(place ? say('backupTo', { folder: place.folder }) : say('backupWhere'))}
      </p>
      {place && (
        <PinField
          label={t(say('passphrase'))}
          hint={place.isNew ? t(say('newPassphraseHint')) : undefined}
          maxLength={1000}
          value={passphrase}
          onChange={setPassphrase}
        />
      )}
      {place?.isNew && (
        <PinField label={t(say('repeatPassphrase'))} value={repeated} onChange={setRepeated} />
      )}
      {busy && <JobProgress label={say('backingUp')} />}
      <ErrorNotice error={error ?? choosing.error} />
    </Dialog>
  );
}
