import { useEffect, useState } from 'react';
import type { StoredContract } from '../../../core/desk/archive.ts';
import { explain } from '../../../core/text/error.ts';
import { ErrorNotice, Screen, useLoaded, useText } from '../../ui/index.ts';
import { createLink, Send } from '../../ui/link/index.ts';
import { deskHost } from '../channels/host.ts';
import { archive } from './calls.ts';
import { say } from './messages.ts';

const load = (contract: StoredContract) => archive.receipt(contract);

export function ReceiptScreen({ contract, onBack }: { contract: StoredContract; onBack: () => void }) {
  const t = useText();
  const [link] = useState(() => createLink(deskHost()));
  useEffect(() => () => link.close(), [link]);
  const receipt = useLoaded(load, contract);
  return (
    <Screen title={t(say('receipt'))} lead={t(say('receiptLead'))} onBack={onBack}>
      {receipt.state === 'failed' && <ErrorNotice error={explain(receipt.error)} />}
      <div className="archive-receipt">
        {receipt.state === 'ready' && <Send link={link} target="phone" {...receipt.value} />}
      </div>
    </Screen>
  );
}
