import { LIMITS } from '../../../core/protocol/limits.ts';
import { verdictWords } from '../../../core/protocol/messages.ts';
import { ROLES, type Role } from '../../../core/protocol/record.ts';
import { Button, Select, useText } from '../../ui/index.ts';
import './compose.css';
import { say } from './messages.ts';

/** Who signs, in order. The desk is always first. */
export function RolesField({
  value,
  onChange,
}: {
  value: readonly Role[];
  onChange: (roles: readonly Role[]) => void;
}) {
  const t = useText();
  const options = ROLES.map((role) => ({ value: role, label: t(verdictWords(`role.${role}`)) }));
  return (
    <>
      <ol className="plain-list columns">
        {value.map((role, index) => (
          <li key={index} className="role-row">
            <Select
              label={t(index === 0 ? say('deskRole') : say('signerRole', { number: index + 1 }))}
              value={role}
              options={options}
              onChange={(chosen) => onChange(value.with(index, chosen))}
            />
            {index > 0 && (
              <Button
                icon="minus"
                aria-label={t(say('removeSigner', { number: index + 1 }))}
                onClick={() => onChange(value.toSpliced(index, 1))}
              />
            )}
          </li>
        ))}
      </ol>
      <div className="row">
        <Button
          icon="plus"
          disabled={value.length >= LIMITS.signers}
          onClick={() => onChange([...value, 'party'])}
        >
          {t(say('addSigner'))}
        </Button>
      </div>
    </>
  );
}
