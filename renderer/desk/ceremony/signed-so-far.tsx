import type { ReactNode } from 'react';
import type { Underway } from '../../../core/desk/stage.ts';
import { explain } from '../../../core/text/error.ts';
import { SignerList } from '../../ui/contract/signer-list.tsx';
import { TermsView } from '../../ui/contract/terms-view.tsx';
import { ErrorNotice, Progress, useLoaded, useText } from '../../ui/index.ts';
import { ceremony } from './calls.ts';
import { say } from './messages.ts';

/** A stage carries no file's bytes, since it is sent at every step. */
export const loadFiles = (_stage: Underway) => ceremony.files();

/** All that the next signer is asked to sign: the terms, their files, and the earlier signers. */
export function SignedSoFar({ stage, whenAbsent }: { stage: Underway; whenAbsent?: () => ReactNode }) {
  const t = useText();
  const files = useLoaded(loadFiles, stage);
  if (files.state === 'loading') return <Progress label={t(say('preparing'))} />;
  if (files.state === 'failed') return <ErrorNotice error={explain(files.error)} />;
  const { contract, signers } = stage.record;
  return (
    <div className="stack">
      <TermsView {...{ contract, signers, whenAbsent }} files={files.value} />
      <div className="card">
        <SignerList verdict={stage.verdict} files={files.value} />
      </div>
    </div>
  );
}
