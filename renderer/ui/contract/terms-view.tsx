// Each view first turns every declared field into a part, so a field added to the record does not compile
// until it is shown. A part that is given no place of its own lands in the list of facts.
import { Fragment, type ReactNode } from 'react';
import { contractFiles, type Files } from '../../../core/protocol/bundle.ts';
import type { Draft } from '../../../core/protocol/initiator.ts';
import { verdictWords } from '../../../core/protocol/messages.ts';
import type { Contract, FileRef, Signer, Terms } from '../../../core/protocol/record.ts';
import { zonedTime } from '../../../core/protocol/time.ts';
import { formatAmount } from '../../../core/terms/amount.ts';
import { hasHidden } from '../../../core/text/hidden.ts';
import { Details, Fact, Facts } from '../details.tsx';
import { Cut } from '../logo.tsx';
import { Notice } from '../notice.tsx';
import { useLanguage, useText, type Translate } from '../text.tsx';
import { UserText } from '../user-text.tsx';
import { FileView } from './file-view.tsx';
import { LongText } from './long-text.tsx';
import { termsWords as say } from './messages.ts';
import './contract.css';

type Offered = Terms & Pick<Contract, 'document' | 'evidence' | 'roles' | 'practice' | 'unattended'>;
type Parts<Fields> = Record<keyof Fields, ReactNode>;

interface FileProps {
  files?: Files;
  /** Shown in place of a file whose bytes are not at hand. */
  whenAbsent?: (file: FileRef) => ReactNode;
}

/** All that a contract's signers sign. Its times are given in the first signer's zone. */
export function TermsView({
  contract,
  signers = [],
  ...fileProps
}: { contract: Contract; signers?: readonly Signer[] } & FileProps) {
  const t = useText();
  const time = (instant: string) => <Time instant={instant} utcOffset={signers[0]?.utcOffset} />;
  const { id, createdAt, ...parts }: Parts<Contract> = {
    ...useOfferedParts(contract, signers, fileProps),
    takesEffect: <Fact label={t(say('takesEffect'))}>{t(say(`takesEffect.${contract.takesEffect}`))}</Fact>,
    expiresAt: <Fact label={t(say('expiresAt'))}>{time(contract.expiresAt)}</Fact>,
    createdAt: <Fact label={t(say('createdAt'))}>{time(contract.createdAt)}</Fact>,
    id: (
      <Fact label={t(say('id'))}>
        <code>{contract.id}</code>
      </Fact>
    ),
  };
  return (
    <Sheet offered={contract} parts={parts}>
      <Details>
        <Facts>
          {createdAt}
          {id}
          {contractFiles(contract).map((file, index) => (
            <Fact key={index} label="SHA-256">
              <UserText text={file.name} block />
              <code>{file.sha256}</code>
            </Fact>
          ))}
        </Facts>
      </Details>
    </Sheet>
  );
}

/** An offer before it is signed, as its other signers will see it. */
export function DraftView({ draft }: { draft: Draft }) {
  const {
    terms,
    document,
    evidence = [],
    roles = ['party', 'party'],
    practice = false,
    unattended = false,
  } = draft;
  const attachments = document ? [document, ...evidence] : evidence;
  const files = new Map(attachments.map(({ ref, bytes }) => [ref.sha256, bytes]));
  const offered = {
    ...terms,
    roles,
    practice,
    unattended,
    document: document?.ref ?? null,
    evidence: evidence.map(({ ref }) => ref),
  };
  return <Sheet offered={offered} parts={useOfferedParts(offered, [], { files })} />;
}

export function Time({ instant, utcOffset }: { instant: string; utcOffset?: string | undefined }) {
  return (
    <time dir="ltr" dateTime={instant}>
      {zonedTime(instant, utcOffset)}
    </time>
  );
}

export function Amount({ terms: { amount, currency } }: { terms: Terms }) {
  const t = useText();
  const reader = useLanguage();
  if (!amount) return null;
  return (
    <p className="terms-amount">
      <span className="hint">{t(say('amount'))}</span>{' '}
      <bdi dir="ltr">{formatAmount(amount, currency, reader)}</bdi>
    </p>
  );
}

function Sheet({
  offered,
  parts,
  children,
}: {
  offered: Offered;
  parts: Parts<Offered>;
  children?: ReactNode;
}) {
  const t = useText();
  const { practice, unattended, title, amount, details, document, evidence, ...facts } = parts;
  const texts = [
    ...Object.values(offered),
    ...[offered.document, ...offered.evidence].map((file) => file?.name),
  ];
  return (
    <article className="card terms">
      {practice}
      {unattended}
      {texts.some((text) => typeof text === 'string' && hasHidden(text)) && (
        <Notice tone="warning">{t(verdictWords('hiddenCharacters'))}</Notice>
      )}
      {title}
      {amount}
      {details}
      {document}
      {evidence}
      <Cut />
      <Facts>
        {Object.entries(facts).map(([name, fact]) => (
          <Fragment key={name}>{fact}</Fragment>
        ))}
      </Facts>
      {children}
    </article>
  );
}

function useOfferedParts(
  offered: Offered,
  signers: readonly Signer[],
  { files, whenAbsent }: FileProps,
): Parts<Offered> {
  const t = useText();
  const reader = useLanguage();
  const { title, details, amount, language, document, evidence } = offered;
  const text = (name: 'type' | 'category' | 'jurisdiction' | 'currency') =>
    offered[name] && (
      <Fact label={t(say(name))}>
        <UserText text={offered[name]} />
      </Fact>
    );
  const view = (file: FileRef, index: number) => (
    <FileView
      key={index}
      file={file}
      bytes={files?.get(file.sha256)}
      isDocument={file === document}
      whenAbsent={whenAbsent}
    />
  );
  return {
    practice: offered.practice && <Notice tone="warning">{t(say('practice'))}</Notice>,
    unattended: offered.unattended && <Notice>{t(say('unattended'))}</Notice>,
    title: (
      <h2 className="terms-title">
        <UserText text={title} lang={language} block />
      </h2>
    ),
    amount: <Amount terms={offered} />,
    currency: !amount && text('currency'),
    details: details && <LongText text={details} lang={language} />,
    document: document && (
      <div className="stack-tight">
        <h3>{t(say('document'))}</h3>
        <p className="hint">{t(say('documentIsTerms'))}</p>
        {view(document, 0)}
      </div>
    ),
    evidence: evidence.length > 0 && (
      <div className="stack">
        <h3>{t(say('evidence'))}</h3>
        {evidence.map(view)}
      </div>
    ),
    type: text('type'),
    category: text('category'),
    jurisdiction: text('jurisdiction'),
    language: <Fact label={t(say('language'))}>{languageName(language, reader)}</Fact>,
    roles: <Fact label={t(say('roles'))}>{roleList(offered.roles, signers, t)}</Fact>,
  };
}

function roleList(roles: Contract['roles'], signers: readonly Signer[], t: Translate): ReactNode {
  return (
    <ol>
      {roles.map((role, index) => (
        <li key={index}>
          {t(verdictWords(`role.${role}`))}
          {signers[index] && (
            <>
              {' · '}
              <UserText text={signers[index].name} />
            </>
          )}
        </li>
      ))}
    </ol>
  );
}

/** The record's form for a tag is looser than Intl's, which throws on some. */
function languageName(tag: string, reader: string): string {
  try {
    return new Intl.DisplayNames(reader, { type: 'language' }).of(tag) ?? tag;
  } catch {
    return tag;
  }
}
