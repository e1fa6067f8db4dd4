import type { ComparisonWord } from '../../core/protocol/words.ts';
import { say } from './messages.ts';
import { useText } from './text.tsx';

/** Laid out alike in every language, so that two screens can be compared at a glance. */
export function Words({ words }: { words: readonly ComparisonWord[] }) {
  const t = useText();
  return (
    <ol className="words" dir="ltr" translate="no" aria-label={t(say('words'))}>
      {words.map(({ word, number }, index) => (
        <li key={index}>
          <span className="words-word" lang="en">
            {word}
          </span>{' '}
          <span className="words-number">{number}</span>
        </li>
      ))}
    </ol>
  );
}
