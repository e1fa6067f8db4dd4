import { useState } from 'react';
import { SignerList } from '../../ui/contract/signer-list.tsx';
import {
  Button,
  Details,
  ErrorNotice,
  Notice,
  Progress,
  Screen,
  useAction,
  UserText,
  useText,
} from '../../ui/index.ts';
import { useLocked } from '../kiosk/calls.ts';
import { say as common } from '../messages.ts';
import { printPdf } from '../print.ts';
import { ceremony } from './calls.ts';
import { say } from './messages.ts';
import { Notices } from './notices.tsx';
import { PracticePhoneButton } from './practice-phone.tsx';
import { StepBar } from './step-bar.tsx';
import type { StepProps } from './step.ts';
import { Giving } from './transfer.tsx';

export function Unsaved({ stage, action, leave }: StepProps<'unsaved'>) {
  const t = useText();
  if (action.busy) {
    return (
      <Screen title={t(say('saving'))}>
        <Progress label={t(say('savingNow'))} />
      </Screen>
    );
  }
  const actions = (
    <>
      <Button variant="primary" onClick={() => action.run(() => ceremony.retrySaving())}>
        {t(common('tryAgain'))}
      </Button>
      <Button onClick={() => leave('setAside')}>{t(say('setAside'))}</Button>
    </>
  );
  return (
    <Screen title={t(say('unsaved'))} lead={t(say('unsavedLead'))} actions={actions}>
      <ErrorNotice error={action.error ?? stage.notices[0]} />
    </Screen>
  );
}

export function Saved({ stage, link, action, leave }: StepProps<'saved'>) {
  const t = useText();
  const output = useAction();
  const locked = useLocked();
  const [copy, setCopy] = useState<string | null>(null);
  const own = stage.side === 'initiator';
  const awaited = own ? stage.record.signers.slice(1).filter(({ screen }) => screen === 'own') : [];
  const actions = (
    <>
      <Button variant="primary" onClick={() => leave('end')}>
        {t(say('done'))}
      </Button>
      {!locked && (
        <>
          {' '}
          <Button icon="print" onClick={() => output.run(async () => printPdf(await ceremony.pdf()))}>
            {t(say('print'))}
          </Button>
          <Button icon="save" onClick={() => output.run(async () => setCopy(await ceremony.savePdfAs()))}>
            {t(say('savePdf'))}
          </Button>
        </>
      )}
      {stage.verdict.practice && awaited.length > 0 && <PracticePhoneButton />}
    </>
  );
  return (
    <Screen
      above={own && <StepBar at="receipt" />}
      title={t(say('saved'))}
      lead={t(say(awaited.length > 0 ? 'receiptLead' : 'savedLead'))}
      actions={actions}
    >
      {awaited.length > 0 && (
        <Giving link={link} target={awaited.some(({ device }) => device === 'desk') ? 'webcam' : 'phone'} />
      )}
      <div className="stack">
        <Notice tone="success">
          <UserText text={stage.record.contract.title} block />
        </Notice>
        <Notices notices={stage.notices} tone="warning" />
        <Details>
          <p className="hint">{t(say('savedAt', { path: stage.path }))}</p>
          <SignerList verdict={stage.verdict} />
        </Details>
        {copy && <Notice>{t(say('copySaved', { path: copy }))}</Notice>}
        <ErrorNotice error={output.error ?? action.error} />
      </div>
    </Screen>
  );
}
