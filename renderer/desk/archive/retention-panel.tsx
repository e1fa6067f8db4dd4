import { useState } from 'react';
import { explain } from '../../../core/text/error.ts';
import {
  Button,
  Checkbox,
  Dialog,
  ErrorNotice,
  Notice,
  Progress,
  TextField,
  useAction,
  useLanguage,
  useLoaded,
  useText,
} from '../../ui/index.ts';
import { archive } from './calls.ts';
import { DoneDialog } from './done-dialog.tsx';
import { say } from './messages.ts';

const countBefore = async (day: string) => (day ? archive.countBefore(day) : null);

export default function RetentionPanel() {
  const t = useText();
  const [open, setOpen] = useState(false);
  return (
    <section className="card" aria-label={t(say('retention'))}>
      <h2>{t(say('retention'))}</h2>
      <p>{t(say('retentionLead'))}</p>
      <div className="row">
        <Button onClick={() => setOpen(true)}>{t(say('eraseOld'))}</Button>
      </div>
      {open && <EraseOldDialog onClose={() => setOpen(false)} />}
    </section>
  );
}

function EraseOldDialog({ onClose }: { onClose: () => void }) {
  const t = useText();
  // The field orders day and month as the system does, which may not be the operator's way.
  const spelledOut = new Intl.DateTimeFormat(useLanguage(), { dateStyle: 'long', timeZone: 'UTC' });
  const [day, setDay] = useState('');
  const [sure, setSure] = useState(false);
  const [erased, setErased] = useState(false);
  const counted = useLoaded(countBefore, day);
  const count = counted.state === 'ready' ? counted.value : null;
  const { run, busy, error } = useAction();
  const erase = () => run(() => archive.eraseCounted(day).then(() => setErased(true)));

  if (erased) {
    return (
      <DoneDialog title={say('eraseOld')} onClose={onClose}>
        <Notice tone="success">{t(say('erasedOld'))}</Notice>
      </DoneDialog>
    );
  }
  return (
    <Dialog
      title={t(say('eraseOld'))}
      onClose={busy ? undefined : onClose}
      actions={
        <>
          <Button variant="danger" busy={busy} disabled={!count || !sure} onClick={erase}>
            {t(say('eraseNow'))}
          </Button>
          <Button disabled={busy} onClick={onClose}>
            {t(say('cancel'))}
          </Button>
        </>
      }
    >
      <TextField
        label={t(say('eraseBefore'))}
        hint={day && spelledOut.format(new Date(day))}
        type="date"
        max="9999-12-31"
        disabled={busy}
        value={day}
        onChange={(next) => {
          setDay(next);
          setSure(false);
        }}
      />
      {count === 0 && <Notice tone="info">{t(say('eraseNothing'))}</Notice>}
      {count !== null && count > 0 && (
        <>
          <Notice tone="warning">{t(say('eraseCount', { count }))}</Notice>
          <p className="hint">{t(say('eraseCopies'))}</p>
          <Checkbox label={t(say('eraseSure'))} checked={sure} onChange={setSure} />
        </>
      )}
      {busy && <Progress label={t(say('erasing'))} />}
      <ErrorNotice error={counted.state === 'failed' ? explain(counted.error) : error} />
    </Dialog>
  );
}
