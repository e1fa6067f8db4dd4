import { useCallback, useState } from 'react';
import { keyFingerprint } from '../../../core/crypto/public-key.ts';
import {
  AssuranceBadge,
  Button,
  Details,
  Dialog,
  ErrorNotice,
  Fact,
  Facts,
  Form,
  Notice,
  Screen,
  useAction,
  useLoaded,
  useText,
} from '../../ui/index.ts';
import { KeyMaker } from '../keys/key-maker.tsx';
import { assessOwnKey, keysOf } from '../keys/keyring.ts';
import { say } from '../messages.ts';
import { buildHash } from '../offline/registration.ts';
import { usePhone } from '../phone.ts';
import type { KeptKey } from '../storage/schema.ts';
import { useNameField } from './name-field.tsx';
import { TrustFiles } from './trust-files.tsx';

export function Settings() {
  const t = useText();
  const { go } = usePhone();
  return (
    <Screen title={t(say('settings'))} onBack={() => go({ name: 'home' })}>
      <OwnName />
      <OwnKey />
      <TrustFiles />
      <About />
    </Screen>
  );
}

function OwnName() {
  const t = useText();
  const { profile, saveProfile } = usePhone();
  const { field, typed, accepted } = useNameField(profile.name);
  const { run, error } = useAction();
  function save(): void {
    const name = accepted();
    if (name) run(() => saveProfile({ ...profile, name }));
  }
  return (
    <div className="card">
      <Form onSubmit={save}>
        {field}
        {typed.trim() !== profile.name && <Button type="submit">{t(say('saveName'))}</Button>}
        <ErrorNotice error={error} />
      </Form>
    </div>
  );
}

function OwnKey() {
  const t = useText();
  const { profile, trust, saveProfile } = usePhone();
  const [renewing, setRenewing] = useState(false);
  const assessed = useLoaded(
    useCallback((key: KeptKey) => assessOwnKey(key, trust), [trust]),
    profile.key,
  );
  async function renew(key: KeptKey): Promise<void> {
    await saveProfile({ ...profile, key, otherKeys: keysOf(profile) });
    setRenewing(false);
  }
  return (
    <div className="card">
      <h2>{t(say('yourKey'))}</h2>
      {profile.key.kind === 'software' && <Notice tone="warning">{t(say('softwareKey'))}</Notice>}
      {assessed.state === 'ready' && (
        <>
          <AssuranceBadge assurance={assessed.value.assurance} />
          <Details>
            {[...assessed.value.warnings, ...assessed.value.reasons].map((reason) => (
              <p key={reason.text}>{t(reason)}</p>
            ))}
            <Facts>
              <Fact label={t(say('fingerprint'))}>
                <code>{keyFingerprint(profile.key.key)}</code>
              </Fact>
            </Facts>
          </Details>
        </>
      )}
      <Button onClick={() => setRenewing(true)}>{t(say('newKeyButton'))}</Button>
      {renewing && (
        <Dialog title={t(say('newKeyButton'))} onClose={() => setRenewing(false)}>
          <p>{t(say('newKeyHint'))}</p>
          <KeyMaker nameForKey={() => profile.name} onKey={renew} />
        </Dialog>
      )}
    </div>
  );
}

const isPersistent = async () => (await navigator.storage?.persisted?.()) ?? false;

function About() {
  const t = useText();
  const hash = useLoaded(buildHash, null);
  const persistent = useLoaded(isPersistent, null);
  return (
    <div className="card">
      <h2>{t(say('about'))}</h2>
      {persistent.state === 'ready' && <p>{t(say(persistent.value ? 'persistent' : 'notPersistent'))}</p>}
      {hash.state === 'ready' && (
        <div className="stack-tight">
          <h3>{t(say('build'))}</h3>
          <code data-build>{hash.value}</code>
          <p className="hint">{t(say('buildHint'))}</p>
        </div>
      )}
      <Details summary={t(say('duressHelpTitle'))}>
        <p>{t(say('duressHelp'))}</p>
      </Details>
    </div>
  );
}
