import type { ReactNode } from 'react';
import type { Underway } from '../../../core/desk/stage.ts';
import type { Files } from '../../../core/protocol/bundle.ts';
import { explain } from '../../../core/text/error.ts';
import { DrawingContext } from '../../ui/contract/document-pages.tsx';
import { SignerList } from '../../ui/contract/signer-list.tsx';
import { TermsView } from '../../ui/contract/terms-view.tsx';
import { useUnseen } from '../../ui/contract/use-unseen.tsx';
import { ErrorNotice, Progress, useLoaded, useText } from '../../ui/index.ts';
import { ceremony } from './calls.ts';
import { say } from './messages.ts';

const NO_FILES: Files = new Map();

/** A stage carries no file's bytes, since it is sent at every step. */
export const loadFiles = (_stage: Underway) => ceremony.files();

/**
 * `view` is all that the next signer is asked to sign: the terms, their files, and the earlier signers.
 * Until it can be shown there is no `insist`, and nothing to sign.
 */
export function useSignedSoFar(stage: Underway, whenAbsent?: () => ReactNode) {
  const t = useText();
  const { contract, signers } = stage.record;
  const files = useLoaded(loadFiles, stage);
  const { onDrawing, ticks, insist } = useUnseen(contract, files.state === 'ready' ? files.value : NO_FILES);
  if (files.state === 'loading') return { view: <Progress label={t(say('preparing'))} /> };
  if (files.state === 'failed') return { view: <ErrorNotice error={explain(files.error)} /> };
  const view = (
    <div className="stack">
      <DrawingContext value={onDrawing}>
        <TermsView {...{ contract, signers, whenAbsent }} files={files.value} />
      </DrawingContext>
      <div className="card">
        <SignerList verdict={stage.verdict} files={files.value} />
      </div>
    </div>
  );
  return { insist, view, ticks };
}
