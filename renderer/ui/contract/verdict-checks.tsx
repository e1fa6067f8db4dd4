import { verdictWords } from '../../../core/protocol/messages.ts';
import type { Seal } from '../../../core/protocol/record.ts';
import type { Message } from '../../../core/text/message.ts';
import { Fact, Facts } from '../details.tsx';
import { Icon } from '../icon.tsx';
import { useText } from '../text.tsx';
import { verdictViewWords as say } from './messages.ts';
import { Time } from './terms-view.tsx';
import type { ShownVerdict } from './verdict-headline.ts';

const LOOKS = {
  passed: { tone: 'success', icon: 'success' },
  failed: { tone: 'error', icon: 'error' },
  open: { tone: 'warning', icon: 'unknown' },
} as const;

export interface Check {
  readonly outcome: keyof typeof LOOKS;
  readonly text: Message;
}

const PAGES = { match: 'passed', differ: 'failed', unchecked: 'open' } as const;
const ANNEX = { confirmed: 'passed', failed: 'failed', unconfirmed: 'open' } as const;

export function pagesCheck({ pages = 'unchecked', pagesReason = say('noPages') }: ShownVerdict): Check {
  return { outcome: PAGES[pages], text: pagesReason };
}

export function recordChecks(result: ShownVerdict): Check[] {
  return [
    ...result.checks
      .filter(({ code }) => code !== result.pagesReason?.code)
      .map((text): Check => ({ outcome: 'passed', text })),
    ...result.annex.map(({ outcome, summary }): Check => ({ outcome: ANNEX[outcome], text: summary })),
  ];
}

export function CheckList({ checks }: { checks: readonly Check[] }) {
  const t = useText();
  if (checks.length === 0) return null;
  return (
    <ul className="plain-list checks">
      {checks.map(({ outcome, text }, index) => (
        <li key={index} className={`tone-${LOOKS[outcome].tone}`} data-outcome={outcome}>
          <Icon name={LOOKS[outcome].icon} />
          <span className="visually-hidden">{t(say(outcome))}</span> <span>{t(text)}</span>
        </li>
      ))}
    </ul>
  );
}

export function SealFacts({ seal, utcOffset }: { seal: Seal; utcOffset: string }) {
  const t = useText();
  return (
    <Facts>
      <Fact label={t(say('sealedAt'))}>
        <Time instant={seal.sealedAt} utcOffset={utcOffset} />
      </Fact>
      <Fact label={t(say('wordsConfirmedBy'))}>{t(say(`wordsConfirmedBy.${seal.wordsConfirmedBy}`))}</Fact>
      <Fact label={t(say('minimum'))}>{t(verdictWords(`assuranceName.${seal.minimum}`))}</Fact>
      {seal.journal && (
        <Fact label={t(say('journal'))}>
          <code>{`${seal.journal.sequence} ${seal.journal.head}`}</code>
        </Fact>
      )}
      <Fact label={t(say('finalHash'))}>
        <code>{seal.finalHash}</code>
      </Fact>
    </Facts>
  );
}
