import { useState } from 'react';
import { contractFiles, withFiles } from '../../../core/protocol/bundle.ts';
import { answerOffer } from '../../../core/protocol/counterparty.ts';
import { initiatorOf, type SignedRecord } from '../../../core/protocol/record.ts';
import type { Environment, Party } from '../../../core/protocol/signing.ts';
import { ChirographError } from '../../../core/text/error.ts';
import { DrawingContext } from '../../ui/contract/document-pages.tsx';
import { GlyphNotice } from '../../ui/contract/identity-form.tsx';
import { fileWords } from '../../ui/contract/messages.ts';
import { SignerList } from '../../ui/contract/signer-list.tsx';
import { TermsView } from '../../ui/contract/terms-view.tsx';
import { useUnseen } from '../../ui/contract/use-unseen.tsx';
import { Button, Checkbox, Notice, Screen, useText } from '../../ui/index.ts';
import { say } from '../messages.ts';
import { usePhone } from '../phone.ts';
import type { RouteTo } from '../route.ts';
import { Signature } from '../screens/signature.tsx';
import { CeremonySteps, WordsToCompare } from '../screens/turns.tsx';
import { rememberInitiator } from '../storage/acquaintances.ts';
import type { Kept } from '../storage/contracts.ts';
import { FilePicker } from './file-picker.tsx';

export function Review({ link, offer: arrived, familiarity, clock }: RouteTo<'review'>) {
  const t = useText();
  const { database, go } = usePhone();
  const [offer, setOffer] = useState(arrived);
  const [newKeyAccepted, setNewKeyAccepted] = useState(false);
  const { record, files, verdict } = offer;
  const { contract, signers } = record;
  const newKey = familiarity === 'new-key';
  const unseen = useUnseen(contract, files);

  async function sign(party: Party, environment: Environment) {
    if (newKey && !newKeyAccepted) throw new ChirographError(fileWords('tickFirst'));
    await unseen.insist();
    return answerOffer(offer, party, environment);
  }

  async function showAnswer(kept: Kept): Promise<void> {
    await rememberInitiator(database, record).finally(() => go({ name: 'give-answer', link, kept }));
  }

  return (
    <Screen title={t(say('review'))} above={<CeremonySteps side="visitor" at="sign" />}>
      {newKey && (
        <Notice tone="error" title={t(say('newKeyTitle'))}>
          <p>{t(say('newKey', { name: initiatorOf(record).name }))}</p>
        </Notice>
      )}
      {[...verdict.problems, ...(clock ? [clock] : [])].map((warning) => (
        <Notice key={warning.text} tone="warning">
          {t(warning)}
        </Notice>
      ))}
      <GlyphNotice text={printedText(record)} />
      <WordsToCompare signers={signers} caption={say('offerWords')} />
      <DrawingContext value={unseen.onDrawing}>
        <TermsView
          contract={contract}
          signers={signers}
          files={files}
          whenAbsent={(file) => (
            <FilePicker file={file} onBytes={(bytes) => setOffer((held) => withFiles(held, [bytes]))} />
          )}
        />
      </DrawingContext>
      <div className="card">
        <h2>{t(say('signedSoFar'))}</h2>
        {!newKey && (
          <p className="hint">
            {t(
              say(familiarity === 'known-key' ? 'knownKey' : 'firstMeeting', {
                name: initiatorOf(record).name,
              }),
            )}
          </p>
        )}
        <SignerList verdict={verdict} files={files} />
      </div>
      <Signature
        link={link}
        signerRole={contract.roles[signers.length] ?? 'party'}
        label={t(say('sign'))}
        sign={sign}
        onKept={showAnswer}
        otherAction={
          <Button onClick={() => go({ name: 'declined', link, offer })}>{t(say('decline'))}</Button>
        }
      >
        {newKey && (
          <Checkbox label={t(say('acceptNewKey'))} checked={newKeyAccepted} onChange={setNewKeyAccepted} />
        )}
        {unseen.ticks}
      </Signature>
    </Screen>
  );
}

function printedText({ contract, signers }: SignedRecord): string {
  const { title, details, type, category, jurisdiction } = contract;
  const names = [...contractFiles(contract), ...signers].map(({ name }) => name);
  return [title, details, type, category, jurisdiction, ...names].join('');
}
