import { reveal, revealRuns } from '../../core/text/hidden.ts';
import { say } from './messages.ts';
import { useText } from './text.tsx';

/** Past this many, labels are shown unhighlighted: a text made of hidden characters must not stall the page. */
const MOST_RUNS = 200;

/** Text that someone else wrote. It cannot reorder what is around it, and it can hide nothing. */
export function UserText({ text, lang, block }: { text: string; lang?: string; block?: boolean }) {
  const t = useText();
  const runs = revealRuns(text);
  // A browser's translation of signed text would show words that nobody signed.
  return (
    <bdi className={block ? 'user-text user-text-block' : 'user-text'} lang={lang} translate="no">
      {runs.length > MOST_RUNS
        ? reveal(text)
        : runs.map((run, index) =>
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
