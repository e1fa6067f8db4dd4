import { useState } from 'react';
import type { ShiftPlan } from '../../../core/desk/self-service.ts';
import { verdictWords } from '../../../core/protocol/messages.ts';
import {
  Button,
  Dialog,
  ErrorNotice,
  Notice,
  Progress,
  Select,
  useAction,
  UserText,
  useText,
} from '../../ui/index.ts';
import { Notices } from '../ceremony/notices.tsx';
import { say as common } from '../messages.ts';
import { useRemote } from '../use-remote.ts';
import { shift } from './calls.ts';
import { say } from './messages.ts';

const HOURS = [1, 2, 4, 6, 8, 10, 12, 24];
const loadPlan = () => shift.plan();

export default function ShiftDialog({ onClose }: { onClose: () => void }) {
  const t = useText();
  const { value: plan, error: unplanned } = useRemote(loadPlan);
  const [hours, setHours] = useState('8');
  const { run, busy, error } = useAction();
  const ready = plan?.obstacles.length === 0;
  const actions = (
    <>
      {ready && (
        <Button
          variant="primary"
          icon="key"
          busy={busy}
          onClick={() => run(() => shift.start({ minutes: Number(hours) * 60 }))}
        >
          {t(say('start'))}
        </Button>
      )}
      <Button variant="quiet" onClick={onClose}>
        {t(common('cancel'))}
      </Button>
    </>
  );
  return (
    <Dialog title={t(say('startTitle'))} onClose={onClose} actions={actions}>
      {!plan && !unplanned && <Progress label={t(say('checking'))} />}
      <Notices notices={plan?.obstacles ?? []} tone="warning" />
      {ready && (
        <>
          <Consequences plan={plan} />
          <Select
            label={t(say('length'))}
            hint={t(say('lengthHint'))}
            value={hours}
            options={HOURS.map((count) => ({ value: String(count), label: t(say('hours', { count })) }))}
            onChange={setHours}
          />
        </>
      )}
      <ErrorNotice error={error ?? unplanned} />
    </Dialog>
  );
}

function Consequences({ plan: { templates, minimum } }: { plan: ShiftPlan }) {
  const t = useText();
  return (
    <>
      <p>{t(say('startLead'))}</p>
      <ul>
        {templates.map(({ id, name }) => (
          <li key={id}>
            <UserText text={name} />
          </li>
        ))}
      </ul>
      {minimum !== 'none' && (
        <Notice tone="warning" title={t(say('minimumTitle'))}>
          {t(say('minimumText', { minimum: verdictWords(`assuranceName.${minimum}`) }))}
        </Notice>
      )}
    </>
  );
}
