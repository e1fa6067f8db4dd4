import { useState } from 'react';
import { Button, Details, ErrorNotice, Notice, Screen, useAction, useText } from '../../ui/index.ts';
import { useRemote } from '../use-remote.ts';
import { useSettings } from '../use-settings.ts';
import { keys } from './calls.ts';
import { KeyEntry } from './key-entry.tsx';
import { say } from './messages.ts';
import { NewKey } from './new-key.tsx';

const listKeys = async () => (await keys.list()).filter(({ kind }) => kind !== 'practice');

export default function KeysScreen() {
  const t = useText();
  const { settings, change } = useSettings();
  const { value: all, error, reload } = useRemote(listKeys);
  const switching = useAction();
  const [adding, setAdding] = useState(false);

  if (adding) {
    const made = () => {
      setAdding(false);
      reload();
    };
    return (
      <Screen title={t(say('newKey'))} lead={t(say('newKeyLead'))} onBack={() => setAdding(false)}>
        <NewKey onMade={made} />
      </Screen>
    );
  }
  const entries = (retired: boolean) =>
    (all ?? [])
      .filter(({ retiredAt }) => (retiredAt !== null) === retired)
      .map((card) => <KeyEntry key={card.id} card={card} onChange={reload} />);
  const [inService, retired] = [entries(false), entries(true)];
  const add = (
    <Button
      variant={inService.length > 0 ? 'secondary' : 'primary'}
      icon="plus"
      onClick={() => setAdding(true)}
    >
      {t(say('newKey'))}
    </Button>
  );
  return (
    <Screen title={t(say('title'))} lead={t(say('lead'))} actions={add}>
      <ErrorNotice error={error ?? switching.error} />
      {all && inService.length === 0 && <Notice tone="warning">{t(say('noKey'))}</Notice>}
      {settings.practice && inService.length > 0 && (
        <Notice tone="warning">
          <p>{t(say('practiceOn'))}</p>
          <div className="row">
            <Button onClick={() => switching.run(() => change({ practice: false }).then(reload))}>
              {t(say('practiceOff'))}
            </Button>
          </div>
        </Notice>
      )}
      {inService}
      {retired.length > 0 && <Details summary={t(say('retiredKeys'))}>{retired}</Details>}
    </Screen>
  );
}
