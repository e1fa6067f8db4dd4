import { useContext } from 'react';
import { initiatorOf, type SignedRecord } from '../../../core/protocol/record.ts';
import { headlines } from '../../../core/protocol/summary.ts';
import { Details } from '../details.tsx';
import { Icon } from '../icon.tsx';
import { useText } from '../text.tsx';
import { UserText } from '../user-text.tsx';
import { concealedKinds, DisclosureChecker } from './disclosure-checker.tsx';
import { verdictViewWords as say } from './messages.ts';
import { SaveContext, type SaveFile } from './save-file.ts';
import { SignerList } from './signer-list.tsx';
import { Amount, TermsView } from './terms-view.tsx';
import { CheckList, pagesCheck, recordChecks, SealFacts, type Check } from './verdict-checks.tsx';
import { verdictHeadline, type ShownVerdict } from './verdict-headline.ts';
import './contract.css';

interface VerdictViewProps {
  result: ShownVerdict;
  onSave?: SaveFile;
  /** The record is one that this device keeps, so there are no pages to speak of. */
  kept?: boolean;
}

/** The answer first, then the signed text and its files, then each check. */
export function VerdictView({ result, onSave, kept }: VerdictViewProps) {
  const pages = kept || !result.record ? [] : [pagesCheck(result)];
  const save = useContext(SaveContext);
  return (
    <SaveContext value={onSave ?? save}>
      <div className="verdict" data-status={result.status} data-pages={result.pages ?? 'unchecked'}>
        <Answer result={result} pages={pages} />
        {result.record && <Evidence result={result} record={result.record} pages={pages} />}
      </div>
    </SaveContext>
  );
}

function Answer({ result, pages }: { result: ShownVerdict; pages: Check[] }) {
  const t = useText();
  const { record, problems, pagesReason, notes } = result;
  const { tone, title } = verdictHeadline(result);
  const [status, ...cautions] = headlines(result);
  // Under a failure, good news of the record must not read as good news of the file.
  const standing = status && record && tone === 'error' ? say('recordAlone', { status }) : status;
  const failed = problems
    .filter(({ code }) => !record || code !== pagesReason?.code)
    .map((text): Check => ({ outcome: 'failed', text }));
  return (
    <div className="card verdict-answer">
      <div className={`verdict-status tone-${tone}`} data-tone={tone}>
        <h2>
          <Icon name={tone} />
          {t(title)}
        </h2>
        {tone === 'error' && (
          <CheckList checks={[...failed, ...pages.filter(({ outcome }) => outcome !== 'passed')]} />
        )}
        {result.readable !== false &&
          [standing, ...cautions].map((line) => line && <p key={line.code}>{t(line)}</p>)}
        {tone !== 'error' && <CheckList checks={pages} />}
      </div>
      {record && (
        <>
          <div className="stack-tight">
            <p className="terms-title">
              <UserText text={record.contract.title} lang={record.contract.language} block />
            </p>
            <Amount terms={record.contract} />
          </div>
          <SignerList verdict={result} files={result.files} />
          <ul className="hint verdict-notes">
            {notes.map((note, index) => (
              <li key={index}>{t(note)}</li>
            ))}
          </ul>
        </>
      )}
    </div>
  );
}

function Evidence({ result, record, pages }: { result: ShownVerdict; record: SignedRecord; pages: Check[] }) {
  const t = useText();
  return (
    <>
      <div className="stack-tight">
        <h2>{t(say('signedText'))}</h2>
        {pages.length > 0 && <p className="hint">{t(say('signedTextHint'))}</p>}
        <TermsView contract={record.contract} signers={record.signers} files={result.files} />
      </div>
      <div className="stack-tight">
        <h2>{t(say('checks'))}</h2>
        <CheckList checks={[...recordChecks(result), ...pages]} />
        {record.seal && (
          <Details summary={t(say('seal'))}>
            <SealFacts seal={record.seal} utcOffset={initiatorOf(record).utcOffset} />
          </Details>
        )}
        {concealedKinds(record).length > 0 && (
          <Details summary={t(say('disclose'))}>
            <DisclosureChecker record={record} />
          </Details>
        )}
      </div>
    </>
  );
}
