import { useState } from 'react';
import { SignerList } from '../../ui/contract/signer-list.tsx';
import { Button, ErrorNotice, Screen, useText } from '../../ui/index.ts';
import { useSettings } from '../use-settings.ts';
import { ceremony } from './calls.ts';
import { LeaveButton } from './leave-button.tsx';
import { say } from './messages.ts';
import { emptyAct, NotaryForm } from './notary-form.tsx';
import { Notices } from './notices.tsx';
import { StepBar } from './step-bar.tsx';
import type { StepProps } from './step.ts';

export function Sealing(props: StepProps<'sealing'>) {
  const t = useText();
  const { stage, action } = props;
  const { notary } = useSettings().settings;
  const [act, setAct] = useState(() => emptyAct(stage.record));
  const actions = (
    <>
      <Button
        variant="primary"
        icon="lock"
        busy={action.busy}
        onClick={() => action.run(() => ceremony.seal(notary ? { act } : {}))}
      >
        {t(say('sealNow'))}
      </Button>
      <LeaveButton {...props} />
    </>
  );
  return (
    <Screen above={<StepBar at="seal" />} title={t(say('seal'))} lead={t(say('sealLead'))} actions={actions}>
      <Notices notices={stage.notices} />
      {notary ? (
        <section className="card">
          <h2>{t(say('journal'))}</h2>
          <NotaryForm value={act} onChange={setAct} />
        </section>
      ) : (
        <div className="card">
          <SignerList verdict={stage.verdict} />
        </div>
      )}
      <ErrorNotice error={action.error} />
    </Screen>
  );
}
