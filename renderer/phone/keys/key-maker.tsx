import { Button, ErrorNotice, useAction, useText } from '../../ui/index.ts';
import { say } from '../messages.ts';
import { PRACTICE } from '../practice.ts';
import type { KeptKey } from '../storage/schema.ts';
import { makeSoftwareKey } from './keyring.ts';
import { makeWebAuthnKey } from './webauthn.ts';

interface KeyMakerProps {
  /** The name for the key, or nothing when the form is not ready. */
  nameForKey: () => string | undefined;
  onKey: (key: KeptKey, name: string) => Promise<void>;
}

/** Offers a software key only once a protected one has failed, and says what that costs. */
export function KeyMaker({ nameForKey, onKey }: KeyMakerProps) {
  const t = useText();
  const { run, busy, error } = useAction();
  const make = (how: AuthenticatorAttachment | 'software') => {
    const name = nameForKey();
    if (name === undefined) return;
    run(async () => onKey(await (how === 'software' ? makeSoftwareKey() : makeWebAuthnKey(name, how)), name));
  };
  return (
    <div className="stack">
      {!PRACTICE && <p className="hint">{t(say('makeKeyHint'))}</p>}
      <ErrorNotice error={error} />
      <div className="actions">
        <Button
          type="submit"
          variant="primary"
          icon="key"
          busy={busy}
          onClick={() => make(PRACTICE ? 'software' : 'platform')}
        >
          {t(say(PRACTICE ? 'makePracticeKey' : 'makeKey'))}
        </Button>
        {!PRACTICE && (
          <Button variant="quiet" onClick={() => make('cross-platform')}>
            {t(say('useSecurityKey'))}
          </Button>
        )}
      </div>
      {error && !PRACTICE && (
        <SoftwareKeyOffer label={t(say('useSoftwareKey'))} onClick={() => make('software')} />
      )}
    </div>
  );
}

export function SoftwareKeyOffer({ label, onClick }: { label: string; onClick: () => void }) {
  const t = useText();
  return (
    <div className="card">
      <p>{t(say('softwareKeyCaveat'))}</p>
      <Button onClick={onClick}>{label}</Button>
    </div>
  );
}
