import { useState } from 'react';
import type { TrustStore } from '../../../core/attestation/trust-store.ts';
import { MOST_PDF_BYTES } from '../../../core/pdf/limits.ts';
import type { FileVerdict } from '../../../core/pdf/verify-file.ts';
import { receiptTurn } from '../../../core/protocol/initiator.ts';
import { ChirographError } from '../../../core/text/error.ts';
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
import { readCodesInImage } from '../../ui/optical/still.ts';
import { readPicked } from '../../ui/read-picked.ts';
import { trustingOwnKeys } from '../keys/keyring.ts';
import { say } from '../messages.ts';
import { usePhone, type Phone } from '../phone.ts';
import { findContract, standingOf } from '../storage/contracts.ts';
import { takeReceipt } from '../visitor/arrival.ts';

export function CheckFile() {
  const t = useText();
  const phone = usePhone();
  const { run, busy, error } = useAction();
  const [checked, setChecked] = useState<{ name: string; result: FileVerdict; confirmed: boolean }>();

  async function check(files: [File, ...File[]]): Promise<void> {
    setChecked(undefined);
    const name = files.map((file) => file.name).join(', ');
    const result = await verdictOn(files, trustingOwnKeys(phone.trust, phone.profile));
    setChecked({ name, result, confirmed: false });
    if (await confirmOwnCopy(phone, result)) setChecked({ name, result, confirmed: true });
  }

  return (
    <Screen title={t(say('checkFile'))} lead={t(say('checkLead'))} onBack={() => phone.go({ name: 'home' })}>
      <FileButton
        variant={checked ? 'secondary' : 'primary'}
        icon="file"
        multiple
        onFiles={(files) => run(() => check(files))}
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

async function verdictOn(files: [File, ...File[]], trust: TrustStore): Promise<FileVerdict> {
  if (files.every(({ type }) => type.startsWith('image/'))) {
    const codes = [];
    for (const picture of files) codes.push(...(await readCodesInImage(picture)));
    return (await import('../../../core/printout/verify.ts')).verifyPrintout(codes, trust);
  }
  if (files.length > 1) throw new ChirographError(say('oneFile'));
  const { verifyFile } = await import('../../../core/pdf/verify-file.ts');
  const { bundledFonts: fonts } = await import('../../ui/fonts.ts');
  return verifyFile(await readPicked(files[0], MOST_PDF_BYTES), { fonts, trust });
}

/** The other side's PDF holds all that a receipt does, for a visitor who left without one. */
async function confirmOwnCopy(phone: Phone, { record, files }: FileVerdict): Promise<boolean> {
  const kept = record?.seal && (await findContract(phone.database, record.contract.id));
  if (!record || !kept || standingOf(kept) !== 'unconfirmed') return false;
  await takeReceipt(phone, kept, receiptTurn({ record, files }));
  return true;
}
