import { useState } from 'react';
import type { Hit } from '../../../core/desk/archive-query.ts';
import type { StoredContract } from '../../../core/desk/archive.ts';
import { hasTimestamp } from '../../../core/protocol/record.ts';
import { explain } from '../../../core/text/error.ts';
import { PdfViewer } from '../../ui/contract/pdf-viewer.tsx';
import { VerdictView } from '../../ui/contract/verdict-view.tsx';
import {
  Button,
  ErrorNotice,
  Progress,
  Screen,
  useAction,
  useLanguage,
  useLoaded,
  useText,
} from '../../ui/index.ts';
import { deskHost } from '../channels/host.ts';
import { printPdf } from '../print.ts';
import { useSettings } from '../use-settings.ts';
import { Acts } from './acts.tsx';
import { archive } from './calls.ts';
import { EraseDialog } from './erase-dialog.tsx';
import { MessageNotice } from './message-notice.tsx';
import { say } from './messages.ts';
import { ReceiptScreen } from './receipt-screen.tsx';

const open = async (contract: StoredContract) => ({ ...(await archive.open(contract)), at: new Date() });

export function ContractScreen({
  hit: { id, sequence, imported },
  onBack,
}: {
  hit: Hit;
  onBack: () => void;
}) {
  const t = useText();
  const language = useLanguage();
  // A new object is a new question, which is all that verifying again takes.
  const [contract, setContract] = useState<StoredContract>({ id, sequence });
  const opened = useLoaded(open, contract);
  const [showing, setShowing] = useState<'receipt' | 'erase' | null>(null);
  const [path, setPath] = useState<string | null>(null);
  const { run, busy, error } = useAction();
  const stamping = useAction();
  const { timestampUrl } = useSettings().settings;
  const ready = opened.state === 'ready' ? opened.value : undefined;
  const record = ready?.result.record;
  if (showing === 'receipt') return <ReceiptScreen contract={contract} onBack={() => setShowing(null)} />;

  return (
    <Screen wide title={t(say('contract'))} onBack={onBack}>
      <div className="row">
        <Button
          variant="primary"
          icon="print"
          busy={busy}
          disabled={!ready}
          onClick={() => run(() => ready && printPdf(ready.pdf))}
        >
          {t(say('print'))}
        </Button>
        <Button
          icon="save"
          disabled={!ready}
          onClick={() => run(async () => setPath(await archive.saveCopy(contract)))}
        >
          {t(say('saveCopy'))}
        </Button>
        {!imported && ready?.result.signers.length !== 1 && (
          <Button icon="phone" disabled={!ready} onClick={() => setShowing('receipt')}>
            {t(say('showReceipt'))}
          </Button>
        )}
        <Button icon="shieldCheck" onClick={() => setContract({ ...contract })}>
          {t(say('verifyAgain'))}
        </Button>
        {timestampUrl && record && !hasTimestamp(record) && (
          <Button
            icon="clock"
            busy={stamping.busy}
            onClick={() => stamping.run(async () => setContract(await archive.timestamp(contract)))}
          >
            {t(say('addTimestamp'))}
          </Button>
        )}
        <Button variant="quiet" className="archive-last" onClick={() => setShowing('erase')}>
          {t(say('erase'))}
        </Button>
      </div>
      <ErrorNotice error={opened.state === 'failed' ? explain(opened.error) : (error ?? stamping.error)} />
      <MessageNotice
        tone="success"
        messages={contract.sequence === sequence ? [] : [say('timestampAdded')]}
      />
      <MessageNotice tone="success" messages={path ? [say('savedTo', { path })] : []} />
      {opened.state === 'loading' && <Progress label={t(say('verifying'))} />}
      {ready && (
        <>
          <output className="hint">
            {t(say('verifiedAt', { time: ready.at.toLocaleTimeString(language) }))}
          </output>
          <div className="archive-contract">
            <VerdictView
              result={ready.result}
              onSave={(...file) => run(() => deskHost().saveFile(...file))}
            />
            <div className="stack">
              <section className="card" aria-label={t(say('pages'))}>
                <h2>{t(say('pages'))}</h2>
                <PdfViewer bytes={ready.pdf} name={t(say('contract'))} />
              </section>
              {record && <Acts record={record} />}
            </div>
          </div>
        </>
      )}
      {showing === 'erase' && <EraseDialog id={id} onClose={() => setShowing(null)} onErased={onBack} />}
    </Screen>
  );
}
