import { useState } from 'react';
import { Button, ErrorNotice, Notice, Screen, TextField, useAction, useText } from '../../ui/index.ts';
import { keys } from '../keys/calls.ts';
import { NewKey } from '../keys/new-key.tsx';
import { say as common } from '../messages.ts';
import { say as settingsWords } from '../settings/messages.ts';
import { useRemote } from '../use-remote.ts';
import { useSettings } from '../use-settings.ts';
import { say } from './messages.ts';

/** The name is stored last, since having one is what ends the first run. */
export default function FirstRun() {
  const t = useText();
  const [name, setName] = useState('');
  const [tried, setTried] = useState(false);
  const [named, setNamed] = useState(false);
  if (named) return <FirstKey name={name.trim()} onBack={() => setNamed(false)} />;
  const submit = () => (name.trim() ? setNamed(true) : setTried(true));
  const next = (
    <Button variant="primary" type="submit">
      {t(common('continue'))}
    </Button>
  );
  return (
    <Screen title={t(say('welcome'))} lead={t(say('welcomeLead'))} onSubmit={submit} actions={next}>
      <TextField
        label={t(settingsWords('name'))}
        hint={t(settingsWords('nameHint'))}
        error={tried && !name.trim() ? settingsWords('nameNeeded') : undefined}
        maxLength={100}
        value={name}
        onChange={setName}
      />
    </Screen>
  );
}

/** The command line may have made one, or a first run that was cut short. */
const existingKey = async () =>
  (await keys.list()).find(({ kind, retiredAt }) => kind !== 'practice' && !retiredAt);

function FirstKey({ name, onBack }: { name: string; onBack: () => void }) {
  const t = useText();
  const { change } = useSettings();
  const { value: existing } = useRemote(existingKey);
  const { run, error } = useAction();
  const finish = (practice: boolean) => change({ name, practice });
  const practise = (isMain: boolean) => (
    <Button variant={isMain ? 'primary' : 'secondary'} onClick={() => run(() => finish(true))}>
      {t(say('practice'))}
    </Button>
  );
  return (
    <Screen title={t(say('keyTitle'))} lead={t(say('keyLead'))} onBack={onBack}>
      {existing && (
        <Notice>
          <p>{t(say('keyExists', { label: existing.label }))}</p>
          <div className="row">
            <Button onClick={() => run(() => finish(false))}>{t(say('useKey'))}</Button>
          </div>
        </Notice>
      )}
      <NewKey onMade={() => finish(false)} otherwise={practise} />
      <p className="hint">{t(say('practiceText'))}</p>
      <ErrorNotice error={error} />
    </Screen>
  );
}
