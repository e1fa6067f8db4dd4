import type { Message } from '../../../core/text/message.ts';
import { Notice, useText, type Tone } from '../../ui/index.ts';

/** Nothing, while there is no message. */
export function MessageNotice({
  tone,
  title,
  messages,
}: {
  tone: Tone;
  title?: Message;
  messages: readonly Message[];
}) {
  const t = useText();
  if (!title && messages.length === 0) return null;
  return (
    <Notice tone={tone} title={title && t(title)}>
      {messages.map((message, index) => (
        <p key={index} className="archive-wrap">
          {t(message)}
        </p>
      ))}
    </Notice>
  );
}
