import { useState } from 'react';
import { verdictWords } from '../../../core/protocol/messages.ts';
import { lastSignerOf } from '../../../core/protocol/record.ts';
import { ChirographError } from '../../../core/text/error.ts';
import { SignerList } from '../../ui/contract/signer-list.tsx';
import {
  Button,
  Checkbox,
  Dialog,
  ErrorNotice,
  Notice,
  Screen,
  useLoaded,
  useText,
  Words,
} from '../../ui/index.ts';
import { useWay } from '../../ui/link/index.ts';
import { useCue } from '../display/calls.ts';
import { useSettings } from '../use-settings.ts';
import { ceremony } from './calls.ts';
import { LeaveButton } from './leave-button.tsx';
import { say } from './messages.ts';
import { Notices } from './notices.tsx';
import { loadFiles } from './signed-so-far.tsx';
import { StepBar } from './step-bar.tsx';
import type { StepProps } from './step.ts';

const WORDING = {
  own: { title: 'compare', lead: 'compareLead', seal: 'matchSeal', next: 'matchNext' },
  initiator: { title: 'acceptSigner', lead: 'acceptSignerLead', seal: 'acceptSeal', next: 'acceptNext' },
} as const;

export function Comparing(props: StepProps<'comparing'>) {
  const t = useText();
  const { stage, link, action } = props;
  const { record, standing } = stage;
  const { name, screen } = lastSignerOf(record);
  const { settings } = useSettings();
  const way = useWay(link);
  const [acceptBelowMinimum, setAccept] = useState(false);
  const wording = WORDING[screen];
  const hasWords = screen === 'own';
  useCue(hasWords && (way === 'code' || way === 'sound') ? 'words' : null);
  const sealsNow = record.signers.length === record.contract.roles.length && !settings.notary;

  const confirm = (wordsCompared: boolean) => () =>
    action.run(async () => {
      if (standing.outcome === 'ask' && !acceptBelowMinimum) throw new ChirographError(say('acceptFirst'));
      await ceremony.confirm({ wordsCompared, acceptBelowMinimum });
      if (sealsNow) await ceremony.seal({});
    });
  const drop = () => action.run(() => ceremony.reopen());
  const refused = standing.outcome === 'refuse';

  return (
    <Screen
      wide
      above={<StepBar at="seal" />}
      title={t(say(wording.title))}
      lead={t(say(wording.lead, { name }))}
    >
      <Notices notices={stage.notices} />
      <div className="reading">
        <div className="stack">
          {hasWords && <Words words={stage.words} />}
          {standing.outcome !== 'meets' && (
            <Notice
              tone={refused ? 'error' : 'warning'}
              title={t(say('belowMinimum', { minimum: verdictWords(`assuranceName.${standing.minimum}`) }))}
            >
              {refused ? (
                t(say('refusedByPolicy'))
              ) : (
                <Checkbox
                  label={t(say('acceptAnyway'))}
                  hint={t(say('acceptAnywayHint'))}
                  checked={acceptBelowMinimum}
                  onChange={setAccept}
                />
              )}
            </Notice>
          )}
          <ErrorNotice error={action.error} />
          <div className="actions">
            {!refused && (
              <Button variant="primary" icon="check" busy={action.busy} onClick={confirm(hasWords)}>
                {t(say(sealsNow ? wording.seal : wording.next))}
              </Button>
            )}
            {hasWords && !refused && <DifferButton onDrop={drop} />}
            {(standing.outcome !== 'meets' || !hasWords) && (
              <Button variant={refused ? 'primary' : 'secondary'} onClick={drop}>
                {t(say('refuse'))}
              </Button>
            )}
            <LeaveButton {...props} />
          </div>
          {hasWords && !refused && (way === 'file' || way === 'relay') && (
            <div className="row">
              <p className="hint">{t(say('cannotCompareHint'))}</p>
              <Button variant="quiet" onClick={confirm(false)}>
                {t(say('cannotCompare'))}
              </Button>
            </div>
          )}
        </div>
        <LastSigner {...props} />
      </div>
    </Screen>
  );
}

function LastSigner({ stage }: StepProps) {
  const files = useLoaded(loadFiles, stage);
  const { verdict, record } = stage;
  const last = {
    ...verdict,
    signers: verdict.signers.slice(-1),
    record: { ...record, signers: record.signers.slice(-1) },
  };
  return (
    <div className="card">
      <SignerList verdict={last} files={files.state === 'ready' ? files.value : undefined} />
      <Notices notices={verdict.notes.filter(({ code }) => WORTH_A_PAUSE.includes(code))} tone="warning" />
    </div>
  );
}

/** The verdict's notes that the operator can still act on. */
const WORTH_A_PAUSE = ['verdict.fileNotHeld', 'verdict.clocksDisagree', 'verdict.hiddenCharacters'];

function DifferButton({ onDrop }: { onDrop: () => void }) {
  const t = useText();
  const [asking, setAsking] = useState(false);
  const drop = (
    <Button
      variant="primary"
      onClick={() => {
        setAsking(false);
        onDrop();
      }}
    >
      {t(say('dropAnswer'))}
    </Button>
  );
  return (
    <>
      <Button onClick={() => setAsking(true)}>{t(say('differ'))}</Button>
      {asking && (
        <Dialog title={t(say('differTitle'))} onClose={() => setAsking(false)} actions={drop}>
          <p>{t(say('differText'))}</p>
        </Dialog>
      )}
    </>
  );
}
