import { verdictWords } from '../../../core/protocol/messages.ts';
import type { SignedRecord } from '../../../core/protocol/record.ts';
import { Details, Icon, useText } from '../../ui/index.ts';
import { say } from './messages.ts';

/** Who is next, and who has signed. With two signers that goes without saying. */
export function Round({ record: { contract, signers } }: { record: SignedRecord }) {
  const t = useText();
  const roles = contract.roles.map((role) => verdictWords(`role.${role}`));
  const next = roles[signers.length];
  if (roles.length <= 2 || !next) return null;
  return (
    <Details summary={t(say('nextSigner', { number: signers.length + 1, total: roles.length, role: next }))}>
      <ol className="plain-list round" aria-label={t(say('signers'))}>
        {roles.map((role, index) => {
          const name = signers[index]?.name;
          return (
            <li key={index} aria-current={index === signers.length ? 'step' : undefined}>
              <Icon name={name ? 'check' : 'clock'} />
              {t(name ? say('signerDone', { name, role }) : say('signerToCome', { role }))}
            </li>
          );
        })}
      </ol>
    </Details>
  );
}
