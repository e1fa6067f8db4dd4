import type { Assurance } from '../../core/protocol/assurance.ts';
import { verdictWords } from '../../core/protocol/messages.ts';
import { Icon, type IconName } from './icon.tsx';
import type { Tone } from './notice.tsx';
import { useText } from './text.tsx';

export function Badge({ tone, icon = tone, children }: { tone: Tone; icon?: IconName; children: string }) {
  return (
    <span className={`badge tone-${tone}`}>
      <Icon name={icon} />
      {children}
    </span>
  );
}

/** `deferred` proves nothing yet, so it looks no better than `none`. */
const LOOKS: Record<Assurance, { tone: Tone; icon: IconName }> = {
  hardware: { tone: 'success', icon: 'shieldCheck' },
  witnessed: { tone: 'success', icon: 'shieldCheck' },
  deferred: { tone: 'warning', icon: 'unknown' },
  none: { tone: 'warning', icon: 'shield' },
};

/** A key's level, with the one sentence that explains it unless `brief`. */
export function AssuranceBadge({ assurance, brief }: { assurance: Assurance; brief?: boolean }) {
  const t = useText();
  return (
    <span className="assurance" data-assurance={assurance}>
      <Badge {...LOOKS[assurance]}>{t(verdictWords(`assuranceName.${assurance}`))}</Badge>
      {!brief && <span>{t(verdictWords(`assurance.${assurance}`))}</span>}
    </span>
  );
}
