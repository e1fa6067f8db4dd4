import { sealContract } from '../../../core/protocol/initiator.ts';
import { initiatorOf } from '../../../core/protocol/record.ts';
import { SignerList } from '../../ui/contract/signer-list.tsx';
import { Button, ErrorNotice, Screen, useAction, useText, Words } from '../../ui/index.ts';
import { signerFor } from '../keys/keyring.ts';
import { say } from '../messages.ts';
import { environmentOf, usePhone } from '../phone.ts';
import type { RouteTo } from '../route.ts';
import { CeremonySteps } from '../screens/turns.tsx';
import { keepSealed } from '../storage/contracts.ts';

export function Compare({ link, kept, signed }: RouteTo<'compare'>) {
  const t = useText();
  const phone = usePhone();
  const { run, busy, error } = useAction();

  async function seal(): Promise<void> {
    const key = await signerFor(phone.profile, initiatorOf(signed.record).key);
    const sealed = await sealContract(
      signed,
      key,
      { wordsConfirmedBy: 'operator', minimum: 'none' },
      environmentOf(phone),
    );
    await keepSealed(phone.database, sealed);
    phone.go({ name: 'give-receipt', link, sealed });
  }

  const actions = (
    <>
      <Button variant="primary" icon="check" busy={busy} onClick={() => run(seal)}>
        {t(say('seal'))}
      </Button>
      {!busy && (
        <Button onClick={() => phone.go({ name: 'read-answer', link, kept, dropped: true })}>
          {t(say('wordsDiffer'))}
        </Button>
      )}
    </>
  );
  return (
    <Screen
      title={t(say('compare'))}
      lead={t(say('compareLead'))}
      above={<CeremonySteps side="initiator" at="seal" />}
      actions={actions}
    >
      <Words words={signed.words} />
      <div className="card">
        <SignerList verdict={signed.verdict} files={signed.files} from={1} />
      </div>
      <ErrorNotice error={error} />
    </Screen>
  );
}
