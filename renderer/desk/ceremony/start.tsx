import { lazy, Suspense, useContext, useState } from 'react';
import type { Idle, Stage, Waiting } from '../../../core/desk/stage.ts';
import { Button, ErrorNotice, Icon, Screen, useAction, UserText, useText } from '../../ui/index.ts';
import { KioskContext } from '../kiosk/calls.ts';
import { localTime } from '../local-time.ts';
import { useSettings } from '../use-settings.ts';
import { ceremony } from './calls.ts';
import { say } from './messages.ts';
import { Notices } from './notices.tsx';
import './ceremony.css';

export type Intent = 'offer' | 'answer';

/** It opens the archive, which must not hold up the first screen. */
const Reminder = lazy(async () => {
  await new Promise((resolve) => setTimeout(resolve, 1500));
  return import('../archive/reminder.tsx');
});

const ShiftDialog = lazy(() => import('../self-service/shift-dialog.tsx'));

const HOW = [
  ['pen', 'howWrite'],
  ['phone', 'howShow'],
  ['shieldCheck', 'howSeal'],
] as const;

export function Start({ stage, onBegin }: { stage: Stage & Idle; onBegin: (intent: Intent) => void }) {
  const t = useText();
  const { settings } = useSettings();
  const { mode, problem } = useContext(KioskContext);
  const [startingShift, setStartingShift] = useState(false);
  return (
    <Screen title={t(say('ready'))} lead={t(say('signsAs', { name: settings.name }))}>
      <Notices notices={problem ? [problem, ...stage.notices] : stage.notices} tone="warning" />
      <div className="actions">
        <Button variant="primary" icon="plus" className="start-button" onClick={() => onBegin('offer')}>
          {t(say('newContract'))}
        </Button>
        {settings.adminPin && (
          <Button className="start-button" onClick={() => setStartingShift(true)}>
            {t(say('selfService'))}
          </Button>
        )}
        <Button variant="quiet" onClick={() => onBegin('answer')}>
          {t(say('answerAnother'))}
        </Button>
      </div>
      {stage.waiting.length > 0 && <WaitingList waiting={stage.waiting} />}
      <Suspense>{mode === 'open' && <Reminder />}</Suspense>
      <Suspense>{startingShift && <ShiftDialog onClose={() => setStartingShift(false)} />}</Suspense>
      <ol className="how plain-list">
        {HOW.map(([icon, text]) => (
          <li key={icon}>
            <Icon name={icon} />
            {t(say(text))}
          </li>
        ))}
      </ol>
    </Screen>
  );
}

function WaitingList({ waiting }: { waiting: readonly Waiting[] }) {
  const t = useText();
  const { run, error } = useAction();
  return (
    <section className="card">
      <h2>{t(say('waiting'))}</h2>
      <ul className="plain-list stack">
        {waiting.map(({ id, title, awaits, expiresAt }) => (
          <li key={id} className="row spread">
            <div id={id}>
              <UserText text={title} block />
              <p className="hint">{t(say(`awaits.${awaits}`, { time: localTime(expiresAt) }))}</p>
            </div>
            <Button aria-describedby={id} onClick={() => run(() => ceremony.takeUp(id))}>
              {t(say('takeUp'))}
            </Button>
          </li>
        ))}
      </ul>
      <ErrorNotice error={error} />
    </section>
  );
}
