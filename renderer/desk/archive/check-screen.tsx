import { useState } from 'react';
import type { CheckSummary } from '../../../core/desk/archive.ts';
import { explain } from '../../../core/text/error.ts';
import { Button, ErrorNotice, FileButton, Screen, useLoaded, useText } from '../../ui/index.ts';
import { AcceptDialog } from './accept-dialog.tsx';
import { archive } from './calls.ts';
import { JobProgress } from './job-progress.tsx';
import { MessageNotice } from './message-notice.tsx';
import { say } from './messages.ts';
import { CONTRACT_FILES, namedFile } from './use-import.ts';

const MOST_COPIES = 20;

const check = async (files: readonly File[]) =>
  archive.check({ copies: await Promise.all(files.map(namedFile)) });

export function CheckScreen({ onBack }: { onBack: () => void }) {
  const t = useText();
  const [copies, setCopies] = useState<readonly File[]>([]);
  const checked = useLoaded(check, copies);
  const actions = checked.state !== 'loading' && (
    <>
      <Button variant="primary" onClick={() => setCopies([])}>
        {t(say('checkAgain'))}
      </Button>
      <FileButton
        multiple
        accept={CONTRACT_FILES}
        onFiles={(files) => setCopies(files.slice(0, MOST_COPIES))}
      >
        {t(say('compareCopy'))}
      </FileButton>
    </>
  );
  return (
    <Screen title={t(say('checkTitle'))} onBack={onBack} actions={actions}>
      {checked.state === 'loading' && <JobProgress label={say('checking')} />}
      {checked.state === 'failed' && <ErrorNotice error={explain(checked.error)} />}
      {checked.state === 'ready' && <Outcome {...checked.value} onAccepted={() => setCopies([...copies])} />}
    </Screen>
  );
}

function Outcome({
  report,
  headline,
  lasting,
  accepted,
  remarks,
  onAccepted,
}: CheckSummary & { onAccepted: () => void }) {
  const t = useText();
  const [accepting, setAccepting] = useState(false);
  const passed = accepted.length > 0 ? 'warning' : 'success';
  return (
    <>
      <MessageNotice
        tone={report.ok ? passed : 'error'}
        title={headline}
        messages={[...report.problems, ...accepted]}
      />
      {report.problems.length > lasting.length && <p>{t(say('repair'))}</p>}
      {lasting.length > 0 && (
        <div className="row">
          <Button onClick={() => setAccepting(true)}>{t(say('accept'))}</Button>
        </div>
      )}
      {accepting && <AcceptDialog {...{ lasting, onAccepted }} onClose={() => setAccepting(false)} />}
      <div className="card archive-wrap">
        {remarks.map((remark, index) => (
          <p key={index}>{t(remark)}</p>
        ))}
      </div>
    </>
  );
}
