import { useState, type ReactNode } from 'react';
import {
  Button,
  Details,
  ErrorNotice,
  Notice,
  Screen,
  Steps,
  TextField,
  useAction,
  useText,
} from '../../ui/index.ts';
import { keys } from '../keys/calls.ts';
import { NewKey } from '../keys/new-key.tsx';
import { say as common } from '../messages.ts';
import { say as settingsWords } from '../settings/messages.ts';
import { useRemote } from '../use-remote.ts';
import { useSettings } from '../use-settings.ts';
import { AppAddress, useAppAddress } from './app-address.tsx';
import { ArchiveFolder } from './archive-folder.tsx';
import { CameraTest } from './camera-test.tsx';
import { Languages } from './languages.tsx';
import { LogoField } from './logo-field.tsx';
import { say } from './messages.ts';
import { MachineProblem, SettingsFile } from './settings-file.tsx';

const STEPS = ['name', 'key', 'camera', 'archive', 'app'] as const;

interface StepProps {
  name: string;
  above: ReactNode;
  onBack: () => void;
  onNext: () => void;
}

/** The name is stored last, since having one is what ends the first run. */
export default function FirstRun() {
  const t = useText();
  const [name, setName] = useState('');
  const [at, setAt] = useState(0);
  const props = {
    name: name.trim(),
    above: <Steps steps={STEPS.map((step) => t(say(`step.${step}`)))} current={at} />,
    onBack: () => setAt(at - 1),
    onNext: () => setAt(at + 1),
  };
  const { above, onBack, onNext } = props;
  const step = STEPS[at];
  if (step === 'name') return <Naming {...props} name={name} onChange={setName} />;
  if (step === 'key') return <FirstKey {...props} />;
  if (step !== 'camera' && step !== 'archive') return <LastStep {...props} />;
  const next = (
    <Button variant="primary" onClick={onNext}>
      {t(common('continue'))}
    </Button>
  );
  return (
    <Screen {...{ above, onBack }} title={t(say(`${step}Title`))} lead={t(say(`${step}Lead`))} actions={next}>
      {step === 'camera' ? <CameraTest /> : <ArchiveFolder />}
    </Screen>
  );
}

function Naming({ name, above, onChange, onNext }: StepProps & { onChange: (name: string) => void }) {
  const t = useText();
  const [tried, setTried] = useState(false);
  const next = (
    <Button variant="primary" type="submit">
      {t(common('continue'))}
    </Button>
  );
  return (
    <Screen
      above={above}
      title={t(say('welcome'))}
      lead={t(say('welcomeLead'))}
      onSubmit={() => (name.trim() ? onNext() : setTried(true))}
      actions={next}
    >
      <MachineProblem />
      <TextField
        label={t(settingsWords('name'))}
        hint={t(settingsWords('nameHint'))}
        error={tried && !name.trim() ? settingsWords('nameNeeded') : undefined}
        maxLength={100}
        value={name}
        onChange={onChange}
      />
      <Languages />
      <LogoField />
      <Details summary={t(say('haveFile'))}>
        <SettingsFile />
      </Details>
    </Screen>
  );
}

/** The command line may have made one, or a first run that was cut short. */
const existingKey = async () =>
  (await keys.list()).find(({ kind, retiredAt }) => kind !== 'practice' && !retiredAt);

/** Practice needs none of the later steps, so it ends the guide. */
function FirstKey({ name, above, onBack, onNext }: StepProps) {
  const t = useText();
  const { change } = useSettings();
  const { value: existing } = useRemote(existingKey);
  const { run, error } = useAction();
  const practise = (isMain: boolean) => (
    <Button
      variant={isMain ? 'primary' : 'secondary'}
      onClick={() => run(() => change({ name, practice: true }))}
    >
      {t(say('practice'))}
    </Button>
  );
  return (
    <Screen {...{ above, onBack }} title={t(say('keyTitle'))} lead={t(say('keyLead'))}>
      {existing && (
        <Notice>
          <p>{t(say('keyExists', { label: existing.label }))}</p>
          <div className="row">
            <Button onClick={onNext}>{t(say('useKey'))}</Button>
          </div>
        </Notice>
      )}
      <NewKey onMade={onNext} otherwise={practise} />
      <p className="hint">{t(say('practiceText'))}</p>
      <ErrorNotice error={error} />
    </Screen>
  );
}

function LastStep({ name, above, onBack }: StepProps) {
  const t = useText();
  const { change } = useSettings();
  const address = useAppAddress();
  const { run, busy, error } = useAction();
  const finish = () => address.changes && change({ ...address.changes, name, practice: false });
  const actions = (
    <Button variant="primary" type="submit" busy={busy}>
      {t(say('finish'))}
    </Button>
  );
  return (
    <Screen
      {...{ above, onBack, actions }}
      title={t(say('appTitle'))}
      lead={t(say('appLead'))}
      onSubmit={() => run(finish)}
    >
      <AppAddress address={address} name={name} />
      <ErrorNotice error={error} />
    </Screen>
  );
}
