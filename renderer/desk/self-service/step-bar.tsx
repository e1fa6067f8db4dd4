import { Steps, useText } from '../../ui/index.ts';
import { say } from './messages.ts';

const STEPS = ['fill', 'check', 'sign', 'confirm', 'copy'] as const;

export function StepBar({ at }: { at: (typeof STEPS)[number] }) {
  const t = useText();
  return <Steps steps={STEPS.map((step) => t(say(`step.${step}`)))} current={STEPS.indexOf(at)} />;
}
