import type { trustCalls } from '../../../core/desk/trust.ts';
import { Button, ErrorNotice, FileButton, Notice, Screen, UserText, useText } from '../../ui/index.ts';
import { connect } from '../bridge.ts';
import { readPicked } from '../../ui/read-picked.ts';
import { useErrand } from '../use-errand.tsx';
import { useRemote } from '../use-remote.ts';
import { say } from './messages.ts';

const trust = connect<typeof trustCalls>('trust');
const listTrust = () => trust.list();

export default function TrustScreen() {
  const t = useText();
  const { value, error, reload } = useRemote(listTrust);
  const errand = useErrand();

  async function add(files: File[], limit: number) {
    for (const file of files) await trust.add({ name: file.name, bytes: await readPicked(file, limit) });
    return say('added', { count: files.length });
  }
  const remove = (name: string) => trust.remove(name).then(() => say('removed', { name }));

  return (
    <Screen title={t(say('title'))} lead={t(say('lead'))}>
      <p>{t(say('kinds'))}</p>
      <Notice tone="warning">{t(say('caution'))}</Notice>
      {value && (
        <div className="actions">
          <FileButton
            multiple
            variant="primary"
            icon="plus"
            busy={errand.busy}
            onFiles={(files) => errand.run(() => add(files, value.limit).finally(reload))}
          >
            {t(say('add'))}
          </FileButton>
        </div>
      )}
      {errand.outcome}
      <ErrorNotice error={error} />
      {value?.files.length === 0 && <p className="hint">{t(say('nothing'))}</p>}
      {value?.files.map(({ name, added, refused }) => (
        <section key={name} className="card">
          <div className="row spread">
            <strong>
              <UserText text={name} />
            </strong>
            <Button
              variant="quiet"
              aria-label={t(say('removeNamed', { name }))}
              onClick={() => errand.run(() => remove(name).finally(reload))}
            >
              {t(say('remove'))}
            </Button>
          </div>
          {added.map((item, index) => (
            <p key={index}>{t(item)}</p>
          ))}
          {refused && <Notice tone="warning">{t(refused)}</Notice>}
        </section>
      ))}
    </Screen>
  );
}
