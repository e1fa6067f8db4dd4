import { useEffect, useState } from 'react';
import type { KeyPrompt as Prompt, promptCalls } from '../../../core/desk/keys.ts';
import type { Message } from '../../../core/text/message.ts';
import { Button, Dialog, PinField, Progress, useText } from '../../ui/index.ts';
import { connect, listen } from '../bridge.ts';
import { say as common } from '../messages.ts';
import { say } from './messages.ts';

const calls = connect<typeof promptCalls>('prompt');
const cancel = () => void calls.cancel();

/** Whatever a key is waiting for, over whichever screen made it ask. */
export function KeyPrompt() {
  const t = useText();
  const [{ prompt, count }, setAsked] = useState({ prompt: null as Prompt | null, count: 0 });
  useEffect(
    () =>
      listen<Prompt | null>('prompt', (prompt) => setAsked(({ count }) => ({ prompt, count: count + 1 }))),
    [],
  );
  if (!prompt) return null;
  if (prompt.kind !== 'touch') return <SecretDialog key={count} {...prompt} />;
  return (
    <Dialog
      title={t(say('title.touch'))}
      onClose={cancel}
      actions={<Button onClick={cancel}>{t(common('cancel'))}</Button>}
    >
      <Progress label={t(prompt.prompt)} />
    </Dialog>
  );
}

function SecretDialog({ kind, prompt, triesLeft, problem }: Exclude<Prompt, { kind: 'touch' }>) {
  const t = useText();
  const [secret, setSecret] = useState('');
  const [repeated, setRepeated] = useState('');
  const [error, setError] = useState<Message | undefined>(problem);
  const isNew = kind === 'new-pin';
  const tries = triesLeft === undefined || problem ? undefined : t(say('triesLeft', { count: triesLeft }));

  function submit() {
    if (secret === '') setError(say('empty'));
    else if (isNew && secret !== repeated) setError(say('pinsDiffer'));
    else void calls.reply(secret);
  }

  const actions = (
    <>
      <Button variant="primary" type="submit">
        {t(common('continue'))}
      </Button>
      <Button variant="quiet" onClick={cancel}>
        {t(common('cancel'))}
      </Button>
    </>
  );
  return (
    <Dialog title={t(say(`title.${kind}`))} onClose={cancel} onSubmit={submit} actions={actions}>
      <PinField
        label={t(prompt)}
        hint={isNew ? t(say('newPinHint')) : tries}
        error={error}
        maxLength={256}
        value={secret}
        onChange={setSecret}
      />
      {isNew && (
        <PinField label={t(say('repeatPin'))} maxLength={256} value={repeated} onChange={setRepeated} />
      )}
    </Dialog>
  );
}
