import { useCallback } from 'react';
import { verifyRecord } from '../../../core/protocol/verify.ts';
import { explain } from '../../../core/text/error.ts';
import { VerdictView } from '../../ui/contract/verdict-view.tsx';
import { Button, ErrorNotice, Notice, Progress, Screen, useLoaded, useText } from '../../ui/index.ts';
import { trustingOwnKeys } from '../keys/keyring.ts';
import { say } from '../messages.ts';
import { usePhone } from '../phone.ts';
import { newLink } from '../route.ts';
import { findContract, standingOf, type Kept } from '../storage/contracts.ts';
import { ContractExtras } from './contract-extras.tsx';
import { useSavePdf } from './use-save-pdf.ts';

/** A kept contract, verified afresh each time: storage is not evidence. */
export function ContractScreen({ id }: { id: string }) {
  const t = useText();
  const { database, profile, trust, go } = usePhone();
  const load = useCallback(
    async (wanted: string) => {
      const kept = await findContract(database, wanted);
      return (
        kept && {
          kept,
          result: {
            ...(await verifyRecord(kept.record, trustingOwnKeys(trust, profile))),
            files: kept.files,
          },
        }
      );
    },
    [database, profile, trust],
  );
  const loaded = useLoaded(load, id);
  return (
    <Screen title={t(say('contract'))} onBack={() => go({ name: 'home' })}>
      {loaded.state === 'loading' && <Progress label={t(say('loading'))} />}
      {loaded.state === 'failed' && <ErrorNotice error={explain(loaded.error)} />}
      {loaded.state === 'ready' && loaded.value && (
        <>
          {loaded.value.kept.record.seal ? (
            <SavePrompt kept={loaded.value.kept} />
          ) : (
            <Unfinished kept={loaded.value.kept} />
          )}
          <VerdictView result={loaded.value.result} kept />
          <ContractExtras kept={loaded.value.kept} />
        </>
      )}
    </Screen>
  );
}

function SavePrompt({ kept }: { kept: Kept }) {
  const t = useText();
  const { save, saved, busy, error } = useSavePdf(kept);
  return (
    <div className="stack">
      <Notice tone={saved ? 'success' : 'info'} title={saved ? undefined : t(say('saveNowTitle'))}>
        <p>{t(say(saved ? 'savedAlready' : 'saveNow'))}</p>
      </Notice>
      <Button variant={saved ? 'secondary' : 'primary'} icon="save" busy={busy} onClick={save}>
        {t(say('savePdf'))}
      </Button>
      <ErrorNotice error={error} />
    </div>
  );
}

function Unfinished({ kept }: { kept: Kept }) {
  const t = useText();
  const { go } = usePhone();
  const standing = standingOf(kept) === 'offered' ? 'offered' : 'unconfirmed';
  const resume = (name: 'give-offer' | 'read-answer' | 'give-answer' | 'read-receipt') => () =>
    go({ name, kept, link: newLink(kept.link) });
  return (
    <div className="stack">
      <Notice tone="warning" title={t(say(`${standing}Title`))}>
        <p>{t(say(standing))}</p>
      </Notice>
      <div className="actions">
        <Button
          variant="primary"
          icon="scan"
          onClick={resume(standing === 'offered' ? 'read-answer' : 'read-receipt')}
        >
          {t(say(standing === 'offered' ? 'scanAnswer' : 'scanReceipt'))}
        </Button>
        <Button onClick={resume(standing === 'offered' ? 'give-offer' : 'give-answer')}>
          {t(say(standing === 'offered' ? 'showOffer' : 'showAnswer'))}
        </Button>
      </div>
    </div>
  );
}
