import { useState } from 'react';
import { MOST_PDF_BYTES } from '../../../core/pdf/limits.ts';
import type { FileVerdict } from '../../../core/pdf/verify-file.ts';
import { receiptTurn } from '../../../core/protocol/initiator.ts';
import { VerdictView } from '../../ui/contract/verdict-view.tsx';
import {
  ErrorNotice,
  FileButton,
  Notice,
  Progress,
  Screen,
  useAction,
  UserText,
  useText,
} from '../../ui/index.ts';
import { trustingOwnKeys } from '../keys/keyring.ts';
import { say } from '../messages.ts';
import { usePhone, type Phone } from '../phone.ts';
import { readPicked } from '../read-picked.ts';
import { findContract, standingOf } from '../storage/contracts.ts';
import { takeReceipt } from '../visitor/arrival.ts';

export function CheckFile() {
  const t = useText();
  const phone = usePhone();
  const { run, busy, error } = useAction();
  const [checked, setChecked] = useState<{ name: string; result: FileVerdict; confirmed: boolean }>();

  async function check(file: File): Promise<void> {
    setChecked(undefined);
    const bytes = await readPicked(file, MOST_PDF_BYTES);
    const [{ verifyFile }, { bundledFonts: fonts }] = await Promise.all([
      import('../../../core/pdf/verify-file.ts'),
      import('../../ui/fonts.ts'),
    ]);
    const result = await verifyFile(bytes, { fonts, trust: trustingOwnKeys(phone.trust, phone.profile) });
    setChecked({ name: file.name, result, confirmed: false });
    if (await confirmOwnCopy(phone, result)) setChecked({ name: file.name, result, confirmed: true });
  }

  return (
    <Screen title={t(say('checkFile'))} lead={t(say('checkLead'))} onBack={() => phone.go({ name: 'home' })}>
      <FileButton
        variant={checked ? 'secondary' : 'primary'}
        icon="file"
        onFiles={([file]) => run(() => check(file))}
      >
        {t(say('chooseFile'))}
      </FileButton>
      {busy && <Progress label={t(say('checking'))} />}
      <ErrorNotice error={error} />
      <div className="stack-tight" aria-live="polite" hidden={!checked}>
        {checked && <UserText text={checked.name} block />}
        {checked?.confirmed && <Notice>{t(say('confirmedByFile'))}</Notice>}
      </div>
      {checked && <VerdictView result={checked.result} />}
    </Screen>
  );
}

/** The other side's PDF holds all that a receipt does, for a visitor who left without one. */
async function confirmOwnCopy(phone: Phone, { record, files }: FileVerdict): Promise<boolean> {
  const kept = record?.seal && (await findContract(phone.database, record.contract.id));
  if (!record || !kept || standingOf(kept) !== 'unconfirmed') return false;
  await takeReceipt(phone, kept, receiptTurn({ record, files }));
  return true;
}
