import type { Message } from '../../../core/text/message.ts';
import { Progress, useText } from '../../ui/index.ts';
import { useJobShare } from './calls.ts';

export function JobProgress({ label }: { label: Message }) {
  return <Progress label={useText()(label)} value={useJobShare()} />;
}
