import { Steps, useText } from '../../ui/index.ts';
import { say } from './messages.ts';

const STEPS = ['terms', 'review', 'offer', 'answer', 'seal', 'receipt'] as const;

/** Where the initiator stands. */
export function StepBar({ at }: { at: (typeof STEPS)[number] }) {
  const t = useText();
  return <Steps steps={STEPS.map((step) => t(say(`step.${step}`)))} current={STEPS.indexOf(at)} />;
}
