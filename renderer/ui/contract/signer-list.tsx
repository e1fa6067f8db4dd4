import { Fragment, type ReactNode } from 'react';
import type { Files } from '../../../core/protocol/bundle.ts';
import { verdictWords } from '../../../core/protocol/messages.ts';
import type { Identity, Signer } from '../../../core/protocol/record.ts';
import { zonedTime } from '../../../core/protocol/time.ts';
import type { SignerVerdict, Verdict } from '../../../core/protocol/verdict.ts';
import { AssuranceBadge } from '../assurance.tsx';
import { Details, Fact, Facts } from '../details.tsx';
import { Notice } from '../notice.tsx';
import { useText } from '../text.tsx';
import { UserText } from '../user-text.tsx';
import { termsWords as say } from './messages.ts';
import { Picture } from './picture.tsx';
import './contract.css';

/** The signers, from the index `from` on: what each says of themselves, when, and how sure their key is. */
export function SignerList({ verdict, files, from = 0 }: { verdict: Verdict; files?: Files; from?: number }) {
  return (
    <ol className="plain-list signers">
      {verdict.signers.map((checked, index) => {
        const signer = verdict.record?.signers[index];
        return (
          index >= from &&
          signer && <SignerEntry key={index} signer={signer} checked={checked} files={files} />
        );
      })}
    </ol>
  );
}

function SignerEntry({ signer, checked, files }: { signer: Signer; checked: SignerVerdict; files?: Files }) {
  const t = useText();
  const portrait = signer.photo && files?.get(signer.photo.sha256);
  const stated = (name: 'email' | 'location') =>
    signer[name] && (
      <Fact label={t(say(name))}>
        <UserText text={signer[name]} />
      </Fact>
    );
  const concealed = (name: 'phoneHash' | 'identityHash') =>
    signer[name] && <Fact label={t(say(name))}>{t(say('concealed'))}</Fact>;
  const { name, photo, ...facts }: Record<keyof Identity, ReactNode> = {
    name: <UserText text={signer.name} />,
    photo: portrait && (
      <Picture className="portrait" bytes={portrait} alt={t(say('photoOf', { name: signer.name }))} />
    ),
    email: stated('email'),
    location: stated('location'),
    phoneHash: concealed('phoneHash'),
    identityHash: concealed('identityHash'),
  };
  return (
    <li className="stack-tight">
      <div className="signer-heading">
        <p>
          <strong className="signer-name">{name}</strong>
          <span className="hint">
            {t(verdictWords(`role.${checked.role}`))} ·{' '}
            <span className="signer-time">
              {t(say('signedAt', { time: zonedTime(signer.signedAt, signer.utcOffset) }))}
            </span>
          </span>
        </p>
        {photo}
      </div>
      <AssuranceBadge assurance={checked.assurance} />
      {checked.warnings.map((warning) => (
        <Notice key={warning.text} tone="warning">
          {t(warning)}
        </Notice>
      ))}
      {Object.values(facts).some(Boolean) && (
        <Facts>
          {Object.entries(facts).map(([field, fact]) => (
            <Fragment key={field}>{fact}</Fragment>
          ))}
        </Facts>
      )}
      <Details summary={t(say('aboutKey'))}>
        <KeyFacts signer={signer} checked={checked} />
      </Details>
    </li>
  );
}

function KeyFacts({ signer, checked }: { signer: Signer; checked: SignerVerdict }) {
  const t = useText();
  const { userVerified, claimedOrigin } = checked;
  const code = (
    label: 'fingerprint' | 'keyStore' | 'origin' | 'photoHash',
    text: string | null | undefined,
  ) =>
    text && (
      <Fact label={t(say(label))}>
        <code>
          <UserText text={text} />
        </code>
      </Fact>
    );
  return (
    <>
      {checked.reasons.map((reason) => (
        <p key={reason.text}>{t(reason)}</p>
      ))}
      <Facts>
        <Fact label={t(say('device'))}>{t(say(`device.${signer.device}`))}</Fact>
        <Fact label={t(say('userVerified'))}>
          {t(say(`userVerified.${userVerified === null ? 'unknown' : userVerified ? 'yes' : 'no'}`))}
        </Fact>
        <Fact label={t(say('time'))}>{t(checked.time)}</Fact>
        {code('origin', claimedOrigin)}
        {code('keyStore', signer.keyStore)}
        {code('fingerprint', checked.fingerprint)}
        {code('photoHash', signer.photo?.sha256)}
      </Facts>
    </>
  );
}
