import { revealRuns } from '../../core/text/hidden.ts';
import { say } from './messages.ts';
import { useText } from './text.tsx';

/** Text that someone else wrote. It cannot reorder what is around it, and it can hide nothing. */
export function UserText({ text, lang, block }: { text: string; lang?: string; block?: boolean }) {
  const t = useText();
  // A browser's translation of signed text would show words that nobody signed.
  return (
    <bdi className={block ? 'user-text user-text-block' : 'user-text'} lang={lang} translate="no">
      {revealRuns(text).map((run, index) =>
        run.hidden ? (
          <mark key={index} className="hidden-character" title={t(say('hiddenCharacter'))}>
            {run.text}
          </mark>
        ) : (
          run.text
        ),
      )}
    </bdi>
  );
}
