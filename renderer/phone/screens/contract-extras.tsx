import { useState } from 'react';
import { deviceTime, instantOf, zonedTime } from '../../../core/protocol/time.ts';
import { termsWords } from '../../ui/contract/messages.ts';
import {
  Button,
  Checkbox,
  Details,
  Dialog,
  ErrorNotice,
  Fact,
  Facts,
  useAction,
  UserText,
  useText,
} from '../../ui/index.ts';
import { say } from '../messages.ts';
import { usePhone } from '../phone.ts';
import { newLink } from '../route.ts';
import { changeContract, removeContract, type Kept } from '../storage/contracts.ts';
import { useSavePdf } from './use-save-pdf.ts';

/** What only this phone knows of a contract, and what is seldom done with one. */
export function ContractExtras({ kept }: { kept: Kept }) {
  const t = useText();
  const { go } = usePhone();
  const { save, busy, error } = useSavePdf(kept);
  const sealed = kept.record.seal !== null;
  return (
    <div>
      {kept.disclosures.length > 0 && (
        <Details summary={t(say('yourCodes'))}>
          <p className="hint">{t(say('yourCodesHint'))}</p>
          <Facts>
            {kept.disclosures.map(({ kind, value, salt }) => (
              <Fact key={kind} label={t(termsWords(`${kind}Hash`))}>
                <UserText text={value} block />
                <code className="salt">{salt.replace(/.{4}(?!$)/g, '$& ')}</code>
              </Fact>
            ))}
          </Facts>
        </Details>
      )}
      <Details summary={t(say('more'))}>
        {sealed && kept.index === 0 && (
          <Button onClick={() => go({ name: 'give-receipt', sealed: kept, link: newLink(kept.link) })}>
            {t(say('showReceipt'))}
          </Button>
        )}
        {!sealed && (
          <Button icon="save" busy={busy} onClick={save}>
            {t(say('saveUnsealed'))}
          </Button>
        )}
        <ErrorNotice error={error} />
        <DuressNote kept={kept} />
        <Removal id={kept.record.contract.id} />
      </Details>
    </div>
  );
}

function DuressNote({ kept }: { kept: Kept }) {
  const t = useText();
  const { database } = usePhone();
  const { run, error } = useAction();
  const [duressAt, setDuressAt] = useState(kept.duressAt);
  const note = (checked: boolean) =>
    run(async () => {
      const time = checked ? (kept.duressAt ?? instantOf(new Date())) : null;
      await changeContract(database, kept.record.contract.id, { duressAt: time });
      setDuressAt(time);
    });
  return (
    <>
      <Checkbox
        label={t(say('duress'))}
        hint={t(say('duressHint'))}
        checked={duressAt !== null}
        onChange={note}
      />
      {duressAt && (
        <p className="hint">
          {t(say('duressAt', { time: zonedTime(duressAt, deviceTime(new Date(duressAt)).utcOffset) }))}
        </p>
      )}
      <ErrorNotice error={error} />
    </>
  );
}

function Removal({ id }: { id: string }) {
  const t = useText();
  const { database, go } = usePhone();
  const { run, error } = useAction();
  const [asking, setAsking] = useState(false);
  const remove = () => run(() => removeContract(database, id).then(() => go({ name: 'home' })));
  const actions = (
    <>
      <Button variant="danger" onClick={remove}>
        {t(say('removeConfirm'))}
      </Button>
      <Button onClick={() => setAsking(false)}>{t(say('cancel'))}</Button>
    </>
  );
  return (
    <>
      <Button variant="danger" onClick={() => setAsking(true)}>
        {t(say('remove'))}
      </Button>
      {asking && (
        <Dialog title={t(say('removeTitle'))} onClose={() => setAsking(false)} actions={actions}>
          <p>{t(say('removeWarning'))}</p>
          <ErrorNotice error={error} />
        </Dialog>
      )}
    </>
  );
}
