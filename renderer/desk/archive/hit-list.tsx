import type { Hit } from '../../../core/desk/archive-query.ts';
import { formatAmount } from '../../../core/terms/amount.ts';
import { AssuranceBadge, Badge, useLanguage, UserText, useText } from '../../ui/index.ts';
import { say } from './messages.ts';

export function HitList({ hits, onOpen }: { hits: readonly Hit[]; onOpen: (hit: Hit) => void }) {
  const t = useText();
  const language = useLanguage();
  const dates = new Intl.DateTimeFormat(language, { dateStyle: 'medium', timeZone: 'UTC' });
  return (
    <ul className="plain-list archive-hits">
      {hits.map((hit) => (
        <li key={hit.sequence}>
          <button type="button" className="archive-hit" onClick={() => onOpen(hit)}>
            <time dateTime={hit.date}>{dates.format(new Date(hit.date))}</time>
            <span className="archive-hit-text">
              <strong>
                <UserText text={hit.title || t(say('untitled', { id: hit.id }))} />
              </strong>
              <span className="hint archive-hit-names">
                {hit.signers.map((name, index) => (
                  <span key={index}>
                    <UserText text={name} />
                  </span>
                ))}
              </span>
            </span>
            <bdi className="archive-hit-amount">
              {hit.amount && formatAmount(hit.amount, hit.currency, language)}
            </bdi>
            <span className="archive-hit-marks">
              {hit.practice && <Badge tone="info">{t(say('practice'))}</Badge>}
              {hit.timestamped && (
                <Badge tone="info" icon="clock">
                  {t(say('timestamped'))}
                </Badge>
              )}
              {hit.imported && (
                <Badge tone="info" icon="file">
                  {t(say('imported'))}
                </Badge>
              )}
              <AssuranceBadge assurance={hit.assurance} brief />
            </span>
          </button>
        </li>
      ))}
    </ul>
  );
}
