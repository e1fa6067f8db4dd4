import { useState } from 'react';
import type { Underway } from '../../../core/desk/stage.ts';
import { GlyphNotice } from '../../ui/contract/identity-form.tsx';
import { Button, ErrorNotice, Screen, TextField, useAction, useText } from '../../ui/index.ts';
import { VisitorLanguagePicker } from '../display/visitor-language.tsx';
import { DevicePicker, type Chosen } from '../keys/device-picker.tsx';
import { ceremony } from './calls.ts';
import { say } from './messages.ts';
import { useSignedSoFar } from './signed-so-far.tsx';
import { useSigner } from './use-signer.ts';

const KINDS = ['fido2', 'pkcs11'] as const;

/** The visitor gives only a name: they have no device on which to keep the salt of a hashed number. */
export function VisitorKey({ stage, onBack }: { stage: Underway; onBack: () => void }) {
  const t = useText();
  const { form, read } = useSigner('');
  const [chosen, setChosen] = useState<Chosen<(typeof KINDS)[number]> | null>(null);
  const { run, busy, error } = useAction();
  const { view, ticks, insist } = useSignedSoFar(stage);
  async function sign() {
    await insist?.();
    return chosen && ceremony.signWithVisitorKey({ ...chosen, identity: read().identity });
  }
  return (
    <Screen wide onBack={onBack} title={t(say('ownKey'))} lead={t(say('ownKeyLead'))}>
      <div className="reading">
        {view}
        <div className="stack">
          <div className="row">
            <VisitorLanguagePicker />
          </div>
          <TextField
            label={t(say('visitorName'))}
            autoComplete="off"
            value={form.value.name}
            onChange={(name) => form.onChange({ ...form.value, name })}
          />
          <GlyphNotice text={form.value.name} />
          <DevicePicker label={t(say('visitorDevice'))} kinds={KINDS} value={chosen} onChange={setChosen} />
          {ticks}
          <ErrorNotice error={error} />
          <div className="actions">
            <Button
              variant="primary"
              icon="key"
              busy={busy}
              disabled={!chosen || !insist}
              onClick={() => run(sign)}
            >
              {t(say('signWithKey'))}
            </Button>
          </div>
        </div>
      </div>
    </Screen>
  );
}
