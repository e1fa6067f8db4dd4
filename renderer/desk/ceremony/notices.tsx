import type { Message } from '../../../core/text/message.ts';
import { Notice, useText, type Tone } from '../../ui/index.ts';

export function Notices({ notices, tone }: { notices: readonly Message[]; tone?: Tone }) {
  const t = useText();
  return notices.map((notice) => (
    <Notice key={notice.text} tone={tone}>
      {t(notice)}
    </Notice>
  ));
}
