import { useState } from 'react';
import { explain } from '../../../core/text/error.ts';
import { Button, ErrorNotice, FileButton, Screen, useLoaded, useText } from '../../ui/index.ts';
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
      {checked.state === 'ready' && (
        <>
          <MessageNotice
            tone={checked.value.report.ok ? 'success' : 'error'}
            title={checked.value.headline}
            messages={checked.value.report.problems}
          />
          {!checked.value.report.ok && <p>{t(say('repair'))}</p>}
          <div className="card archive-wrap">
            {checked.value.remarks.map((remark, index) => (
              <p key={index}>{t(remark)}</p>
            ))}
          </div>
        </>
      )}
    </Screen>
  );
}
