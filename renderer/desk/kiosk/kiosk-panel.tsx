import { useState } from 'react';
import { Button, Checkbox, Dialog, PinField, Select, TextField, useAction, useText } from '../../ui/index.ts';
import { ChirographError } from '../../../core/text/error.ts';
import { say as keyWords } from '../keys/messages.ts';
import { Panel } from '../settings/panel.tsx';
import { useSettings } from '../use-settings.ts';
import { kiosk } from './calls.ts';
import { say } from './messages.ts';

const KEYBOARDS = ['touch', 'always', 'never'] as const;

export default function KioskPanel() {
  const t = useText();
  const { settings } = useSettings();
  const [draft, setDraft] = useState(settings.kiosk);
  const [seconds, setSeconds] = useState(String(draft.idleSeconds));
  const [choosingPin, setChoosingPin] = useState(false);
  const idleSeconds = Number(seconds);
  const inRange = Number.isInteger(idleSeconds) && idleSeconds >= 40 && idleSeconds <= 3600;
  const flag = (name: 'enabled' | 'startAtLogin' | 'visitorDisplay') => ({
    label: t(say(name)),
    checked: draft[name],
    onChange: (checked: boolean) => setDraft({ ...draft, [name]: checked }),
  });
  return (
    <>
      <Panel title={say('title')} changes={inRange ? { kiosk: { ...draft, idleSeconds } } : null}>
        {!settings.adminPin && <p>{t(say('pinMissing'))}</p>}
        <div className="row">
          <Button icon="lock" onClick={() => setChoosingPin(true)}>
            {t(say(settings.adminPin ? 'changePin' : 'choosePin'))}
          </Button>
        </div>
        <Checkbox {...flag('enabled')} hint={t(say('enabledHint'))} disabled={!settings.adminPin} />
        <Checkbox {...flag('startAtLogin')} />
        <Checkbox {...flag('visitorDisplay')} hint={t(say('visitorDisplayHint'))} />
        <TextField
          label={t(say('idleSeconds'))}
          inputMode="numeric"
          value={seconds}
          onChange={setSeconds}
          error={inRange ? undefined : say('idleSecondsRange')}
        />
        <Select
          label={t(say('keyboard'))}
          value={draft.keyboard}
          options={KEYBOARDS.map((value) => ({ value, label: t(say(`keyboard.${value}`)) }))}
          onChange={(keyboard) => setDraft({ ...draft, keyboard })}
        />
      </Panel>
      {choosingPin && <NewPinDialog onClose={() => setChoosingPin(false)} />}
    </>
  );
}

function NewPinDialog({ onClose }: { onClose: () => void }) {
  const t = useText();
  const [pin, setPin] = useState('');
  const [repeated, setRepeated] = useState('');
  const { run, busy, error } = useAction();
  async function store() {
    if (pin !== repeated) throw new ChirographError(keyWords('pinsDiffer'));
    await kiosk.setPin(pin);
    onClose();
  }
  const actions = (
    <Button variant="primary" type="submit" busy={busy}>
      {t(say('usePin'))}
    </Button>
  );
  return (
    <Dialog title={t(say('choosePin'))} onClose={onClose} onSubmit={() => run(store)} actions={actions}>
      <PinField
        label={t(say('newPin'))}
        hint={t(say('newPinHint'))}
        error={error}
        maxLength={256}
        value={pin}
        onChange={setPin}
      />
      <PinField label={t(keyWords('repeatPin'))} maxLength={256} value={repeated} onChange={setRepeated} />
    </Dialog>
  );
}
