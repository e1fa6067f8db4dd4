import { useState } from 'react';
import { ERASURE_REASONS, type ErasureReason } from '../../../core/desk/archive-report.ts';
import { Button, Choices, Dialog, ErrorNotice, TextField, useAction, useText } from '../../ui/index.ts';
import { archive } from './calls.ts';
import { say } from './messages.ts';

export function EraseDialog({
  id,
  onClose,
  onErased,
}: {
  id: string;
  onClose: () => void;
  onErased: () => void;
}) {
  const t = useText();
  const [reason, setReason] = useState<ErasureReason | null>(null);
  const [note, setNote] = useState('');
  const { run, busy, error } = useAction();
  const erase = () => run(() => reason && archive.erase({ id, reason, note }).then(onErased));
  return (
    <Dialog
      title={t(say('eraseTitle'))}
      onClose={onClose}
      actions={
        <>
          <Button variant="danger" busy={busy} disabled={!reason} onClick={erase}>
            {t(say('eraseNow'))}
          </Button>
          <Button onClick={onClose}>{t(say('cancel'))}</Button>
        </>
      }
    >
      <p>{t(say('eraseWarning'))}</p>
      <p className="hint">{t(say('eraseCopies'))}</p>
      <Choices
        label={t(say('eraseReason'))}
        value={reason}
        onChange={setReason}
        options={ERASURE_REASONS.map((value) => ({ value, label: t(say(`reason.${value}`)) }))}
      />
      <TextField
        label={t(say('eraseNote'))}
        hint={t(say('eraseNoteHint'))}
        optional
        maxLength={2000}
        value={note}
        onChange={setNote}
      />
      <ErrorNotice error={error} />
    </Dialog>
  );
}
