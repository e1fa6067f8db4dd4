import { useState } from 'react';
import type { KeyCard } from '../../../core/desk/keys.ts';
import { Badge, Button, Checkbox, Details, Dialog, Fact, Facts, UserText, useText } from '../../ui/index.ts';
import { localTime } from '../local-time.ts';
import { say as common } from '../messages.ts';
import { useErrand } from '../use-errand.tsx';
import { keys } from './calls.ts';
import { ChipProof } from './chip-proof.tsx';
import { say } from './messages.ts';

export function KeyEntry({ card, onChange }: { card: KeyCard; onChange: () => void }) {
  const t = useText();
  const { id, kind, label, fingerprint, createdAt, retiredAt, current } = card;
  const errand = useErrand();
  const [retiring, setRetiring] = useState(false);
  const retire = (deviceGone: boolean) => {
    setRetiring(false);
    errand.run(() => keys.retire({ id, deviceGone }).then(onChange));
  };
  return (
    <section className="card">
      <div className="row spread">
        <h2>{t(say(`kind.${kind}`))}</h2>
        {current && <Badge tone="success">{t(say('current'))}</Badge>}
      </div>
      <Facts>
        <Fact label={t(say('device'))}>
          <UserText text={label} />
        </Fact>
        <Fact label={t(say('created'))}>
          <bdi>{localTime(createdAt)}</bdi>
        </Fact>
        {retiredAt && (
          <Fact label={t(say('retiredAt'))}>
            <bdi>{localTime(retiredAt)}</bdi>
          </Fact>
        )}
        <Fact label={t(say('fingerprint'))}>
          <code>{fingerprint}</code>
        </Fact>
      </Facts>
      {!retiredAt && (
        <>
          <div className="row">
            <Button
              icon="lock"
              onClick={() => errand.run(() => keys.changePin(id).then(() => say('pinChanged')))}
            >
              {t(say('changePin'))}
            </Button>
            <Button variant="danger" onClick={() => setRetiring(true)}>
              {t(say('retire'))}
            </Button>
          </div>
          {errand.outcome}
          {kind === 'tpm' && (
            <Details summary={t(say('proof'))}>
              <ChipProof id={id} />
            </Details>
          )}
        </>
      )}
      {retiring && <RetireDialog onRetire={retire} onClose={() => setRetiring(false)} />}
    </section>
  );
}

function RetireDialog({
  onRetire,
  onClose,
}: {
  onRetire: (deviceGone: boolean) => void;
  onClose: () => void;
}) {
  const t = useText();
  const [deviceGone, setDeviceGone] = useState(false);
  const actions = (
    <>
      <Button variant="danger" onClick={() => onRetire(deviceGone)}>
        {t(say('retireNow'))}
      </Button>
      <Button variant="quiet" onClick={onClose}>
        {t(common('cancel'))}
      </Button>
    </>
  );
  return (
    <Dialog title={t(say('retireTitle'))} onClose={onClose} actions={actions}>
      <p>{t(say('retireText'))}</p>
      <Checkbox
        label={t(say('deviceGone'))}
        hint={t(say('deviceGoneHint'))}
        checked={deviceGone}
        onChange={setDeviceGone}
      />
    </Dialog>
  );
}
