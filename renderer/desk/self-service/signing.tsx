// From the desk's offer to the visitor's copy.
import { useState, type ReactNode } from 'react';
import type { Underway } from '../../../core/desk/stage.ts';
import { sessionOf } from '../../../core/protocol/turn.ts';
import { explain } from '../../../core/text/error.ts';
import {
  Button,
  ErrorNotice,
  Progress,
  Screen,
  useAction,
  useLoaded,
  useText,
  Words,
  type Action,
} from '../../ui/index.ts';
import { CodePlayer } from '../../ui/optical/code-player.tsx';
import { CodeReader } from '../../ui/optical/code-reader.tsx';
import { Round } from '../ceremony/round.tsx';
import { say as visitorWords } from '../display/messages.ts';
import { say as common } from '../messages.ts';
import { visit } from './calls.ts';
import { say } from './messages.ts';
import { StepBar } from './step-bar.tsx';

interface StepProps {
  stage: Underway;
  action: Action;
  /** The button that ends the visit. */
  leave: (label: 'startOver' | 'done') => ReactNode;
}

export function Signing({ stage, onLeave }: { stage: Underway; onLeave: () => void }) {
  const t = useText();
  const action = useAction();
  const leave: StepProps['leave'] = (label) => (
    <Button
      variant={label === 'done' ? 'primary' : 'quiet'}
      onClick={() => action.run(() => visit.end().then(onLeave))}
    >
      {t(say(label))}
    </Button>
  );
  const props = { stage, action, leave };
  switch (stage.step) {
    case 'awaiting-answer':
      return <AwaitingAnswer key={stage.record.signers.length} {...props} />;
    case 'comparing':
      return stage.standing.outcome === 'meets' ? (
        <Comparing {...props} />
      ) : (
        <Unaccepted {...props} why="refused" />
      );
    case 'declined':
      return <Unaccepted {...props} why="declined" />;
    case 'saved':
      return <Receipt {...props} />;
    default:
      return <Sealing {...props} />;
  }
}

function AwaitingAnswer({ stage: { record, words }, action, leave }: StepProps) {
  const t = useText();
  const [reading, setReading] = useState(false);
  const answer = useAction();
  const turn = () => {
    answer.clear();
    setReading(!reading);
  };
  const actions = (
    <>
      <Button variant={reading ? 'secondary' : 'primary'} onClick={turn}>
        {t(say(reading ? 'showAgain' : 'signed'))}
      </Button>
      {leave('startOver')}
    </>
  );
  const scene = reading ? 'camera' : 'offer';
  return (
    <Screen
      above={<StepBar at="sign" />}
      title={t(visitorWords(`title.${scene}`))}
      lead={t(visitorWords(`lead.${scene}`))}
      actions={actions}
    >
      {reading ? (
        <div className="transfer">
          <CodeReader
            facing="user"
            session={sessionOf(record.contract.id, 'answer', record.signers.length)}
            onPayload={(payload) => answer.run(() => visit.takeAnswer(payload))}
          />
        </div>
      ) : (
        <Code />
      )}
      <div className="stack-tight">
        <Round record={record} />
        {!reading && <Words words={words} />}
        <ErrorNotice error={answer.error ?? action.error} />
      </div>
    </Screen>
  );
}

function Comparing({ stage, action, leave }: StepProps) {
  const t = useText();
  const actions = (
    <>
      <Button
        variant="primary"
        icon="check"
        busy={action.busy}
        onClick={() => action.run(() => visit.confirm())}
      >
        {t(say('match'))}
      </Button>
      <Button onClick={() => action.run(() => visit.reopen())}>{t(say('differ'))}</Button>
      {leave('startOver')}
    </>
  );
  return (
    <Screen
      above={<StepBar at="confirm" />}
      title={t(visitorWords('title.words'))}
      lead={t(visitorWords('lead.words'))}
      actions={actions}
    >
      <Words words={stage.words} />
      <p className="hint">{t(say('compareLead'))}</p>
      <ErrorNotice error={action.error} />
    </Screen>
  );
}

function Unaccepted({ why, action, leave }: StepProps & { why: 'refused' | 'declined' }) {
  const t = useText();
  const actions = (
    <>
      {leave('done')}
      <Button onClick={() => action.run(() => visit.reopen())}>
        {t(say(why === 'refused' ? 'otherPhone' : 'showAgain'))}
      </Button>
    </>
  );
  return (
    <Screen title={t(say(why))} lead={t(say(`${why}Lead`))} actions={actions}>
      <ErrorNotice error={action.error} />
    </Screen>
  );
}

function Sealing({ stage, action, leave }: StepProps) {
  const t = useText();
  if (action.busy) {
    return (
      <Screen above={<StepBar at="confirm" />} title={t(say('sealing'))}>
        <Progress label={t(say('wait'))} />
      </Screen>
    );
  }
  const actions = (
    <>
      <Button variant="primary" onClick={() => action.run(() => visit.retry())}>
        {t(common('tryAgain'))}
      </Button>
      {stage.step === 'sealing' && leave('startOver')}
    </>
  );
  return (
    <Screen
      title={t(say(stage.step === 'sealing' ? 'notSealed' : 'notSaved'))}
      lead={t(say('stuckLead'))}
      actions={actions}
    >
      <ErrorNotice error={action.error} />
    </Screen>
  );
}

function Receipt({ action, leave }: StepProps) {
  const t = useText();
  return (
    <Screen
      above={<StepBar at="copy" />}
      title={t(visitorWords('title.receipt'))}
      lead={t(visitorWords('lead.receipt'))}
      actions={leave('done')}
    >
      <Code />
      <ErrorNotice error={action.error} />
    </Screen>
  );
}

const loadOutgoing = () => visit.outgoing();

function Code() {
  const outgoing = useLoaded(loadOutgoing, null);
  return (
    <div className="transfer visitor-code">
      {outgoing.state === 'failed' && <ErrorNotice error={explain(outgoing.error)} />}
      {outgoing.state === 'ready' && (
        <CodePlayer payload={outgoing.value.payload} session={outgoing.value.session} target="phone" />
      )}
    </div>
  );
}
