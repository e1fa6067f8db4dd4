import { useRef, useState, type ReactNode } from 'react';
import { verdictWords } from '../../../core/protocol/messages.ts';
import type { Role } from '../../../core/protocol/record.ts';
import type { Checked, Environment, Party } from '../../../core/protocol/signing.ts';
import { instantOf } from '../../../core/protocol/time.ts';
import { EMPTY_IDENTITY, identityOf } from '../../ui/contract/identity-draft.ts';
import { IdentityForm } from '../../ui/contract/identity-form.tsx';
import { Button, ErrorNotice, Notice, useAction, useText } from '../../ui/index.ts';
import type { Link } from '../../ui/link/index.ts';
import { SoftwareKeyOffer } from '../keys/key-maker.tsx';
import { keysOf, makeSoftwareKey, signerOf } from '../keys/keyring.ts';
import { KeyFailure } from '../keys/webauthn.ts';
import { say } from '../messages.ts';
import { environmentOf, usePhone, type Phone } from '../phone.ts';
import { addContract, type Kept } from '../storage/contracts.ts';
import type { KeptKey } from '../storage/schema.ts';

const DURESS_TAPS = 3;

interface SignatureProps {
  link: Link;
  signerRole: Role;
  label: string;
  sign: (party: Party, environment: Environment) => Promise<Checked>;
  /** Called once the signature is stored. Nothing signed is shown before that. */
  onKept: (kept: Kept) => unknown;
  /** The way out, beside the main button. */
  otherAction: ReactNode;
  /** Goes just above the buttons. */
  children?: ReactNode;
}

/** The foot of an offer or an answer: who signs, and the button that does it. */
export function Signature({ link, signerRole, label, sign, onKept, otherAction, children }: SignatureProps) {
  const t = useText();
  const phone = usePhone();
  const { run, busy, error, clear } = useAction();
  const [draft, setDraft] = useState({ ...EMPTY_IDENTITY, name: phone.profile.name });
  const [tried, setTried] = useState(false);
  const [keyFailed, setKeyFailed] = useState(false);
  const taps = useRef(0);

  async function signWith(kept: KeptKey): Promise<void> {
    setTried(true);
    const environment = environmentOf(phone, link);
    const { identity, photo, disclosures } = identityOf(draft, environment.random);
    const signed = await sign(
      { key: await signerOf(kept), identity, photo, device: 'phone' },
      environment,
    ).catch((cause: unknown) => {
      if (cause instanceof KeyFailure || (cause as { code?: unknown }).code === 'ceremony.ownSignatureFailed')
        setKeyFailed(true);
      throw cause;
    });
    const duressAt = taps.current >= DURESS_TAPS ? instantOf(new Date()) : null;
    const notes = {
      index: signed.record.signers.length - 1,
      disclosures,
      duressAt,
      pdfSaved: false,
      link: link.saved(),
    };
    await onKept(await addContract(phone.database, signed, notes));
  }

  return (
    <div className="stack" onChange={clear}>
      <div className="card">
        <div>
          <h2 className="signature-heading" onPointerUp={() => taps.current++}>
            {t(say('yourSignature'))}
          </h2>
          <p className="hint">{t(say('yourRole', { role: verdictWords(`role.${signerRole}`) }))}</p>
        </div>
        <IdentityForm value={draft} onChange={setDraft} showProblems={tried} personal />
        {phone.profile.key.kind === 'software' && <Notice>{t(say('signsWithSoftware'))}</Notice>}
      </div>
      {children}
      <ErrorNotice error={error} />
      <div className="actions">
        <Button
          variant="primary"
          icon="pen"
          busy={busy}
          onClick={() => run(() => signWith(phone.profile.key))}
        >
          {label}
        </Button>
        {!busy && otherAction}
      </div>
      {keyFailed && (
        <SoftwareKeyOffer
          label={t(say('signWithSoftware'))}
          onClick={() => run(async () => signWith(await standInKey(phone)))}
        />
      )}
    </div>
  );
}

/** It stands in for this one signature: the next contract tries the protected key again. */
async function standInKey({ profile, saveProfile }: Phone): Promise<KeptKey> {
  const kept = keysOf(profile).find(({ kind }) => kind === 'software');
  if (kept) return kept;
  const made = await makeSoftwareKey();
  await saveProfile({ ...profile, otherKeys: [...profile.otherKeys, made] });
  return made;
}
