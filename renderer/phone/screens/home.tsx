import { explain } from '../../../core/text/error.ts';
import {
  Badge,
  Button,
  Cut,
  ErrorNotice,
  Icon,
  Screen,
  useLanguage,
  useLoaded,
  UserText,
  useText,
} from '../../ui/index.ts';
import { say } from '../messages.ts';
import { OfflineStatus, UpdateOffer } from '../offline/status.tsx';
import { usePhone } from '../phone.ts';
import { newLink } from '../route.ts';
import { listContracts, signedAtOf, standingOf } from '../storage/contracts.ts';
import type { KeptContract } from '../storage/schema.ts';

export function Home() {
  const t = useText();
  const { database, go } = usePhone();
  const contracts = useLoaded(listContracts, database);
  return (
    <Screen title={t(say('home'))} lead={t(say('homeLead'))}>
      <UpdateOffer />
      <div className="home-tasks">
        <Button variant="primary" icon="scan" onClick={() => go({ name: 'read-offer', link: newLink() })}>
          {t(say('readOffer'))}
        </Button>
        <Button icon="pen" onClick={() => go({ name: 'compose', link: newLink() })}>
          {t(say('writeOffer'))}
        </Button>
        <Button icon="shieldCheck" onClick={() => go({ name: 'check-file' })}>
          {t(say('checkFile'))}
        </Button>
        <Button icon="settings" onClick={() => go({ name: 'settings' })}>
          {t(say('settings'))}
        </Button>
      </div>
      <Cut />
      <div className="stack">
        <h2>{t(say('contracts'))}</h2>
        <ErrorNotice error={contracts.state === 'failed' ? explain(contracts.error) : null} />
        {contracts.state === 'ready' && <ContractList contracts={contracts.value} />}
      </div>
      <OfflineStatus />
    </Screen>
  );
}

function ContractList({ contracts }: { contracts: readonly KeptContract[] }) {
  const t = useText();
  if (contracts.length === 0) return <p className="hint">{t(say('noContracts'))}</p>;
  return (
    <ul className="plain-list stack-tight">
      {contracts.map((kept) => (
        <li key={kept.record.contract.id}>
          <ContractEntry kept={kept} />
        </li>
      ))}
    </ul>
  );
}

function ContractEntry({ kept }: { kept: KeptContract }) {
  const t = useText();
  const language = useLanguage();
  const { go } = usePhone();
  const { contract, signers } = kept.record;
  const standing = standingOf(kept);
  const other = signers[kept.index === 0 ? 1 : 0];
  const day = new Date(signedAtOf(kept)).toLocaleDateString(language, {
    day: 'numeric',
    month: 'short',
    year: 'numeric',
  });
  return (
    <button
      type="button"
      className="contract-entry"
      onClick={() => go({ name: 'contract', id: contract.id })}
    >
      <span>
        <strong>
          <UserText text={contract.title} />
        </strong>
        <span className="hint">
          {other && <UserText text={other.name} />}
          {other && ' · '}
          {day}
        </span>
        <span className="badges">
          {standing === 'sealed' ? (
            <Badge tone="success">{t(say('standing.sealed'))}</Badge>
          ) : (
            <Badge tone="warning" icon="clock">
              {t(say(`standing.${standing}`))}
            </Badge>
          )}
          {contract.practice && <Badge tone="info">{t(say('practice'))}</Badge>}
          {standing === 'sealed' && !kept.pdfSaved && <Badge tone="warning">{t(say('unsaved'))}</Badge>}
        </span>
      </span>
      <Icon name="next" />
    </button>
  );
}
