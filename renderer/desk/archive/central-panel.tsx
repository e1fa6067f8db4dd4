import { Button, ErrorNotice, FileButton, useAction, useText } from '../../ui/index.ts';
import { localTime } from '../local-time.ts';
import { readPicked } from '../../ui/read-picked.ts';
import { archive, useArchiveStatus } from './calls.ts';
import { MessageNotice } from './message-notice.tsx';
import { say } from './messages.ts';
import './archive.css';

const CONNECTION_FILE_LIMIT = 100_000;

export default function CentralPanel() {
  const t = useText();
  const { value: status } = useArchiveStatus();
  const { run, busy, error } = useAction();
  if (!status) return null;
  const { address, waiting, pushedAt } = status.central;
  const state =
    waiting > 0
      ? say('centralWaiting', { count: waiting })
      : pushedAt && say('centralLevel', { time: localTime(pushedAt) });
  const connect = async (file: File) => archive.connectCentral(await readPicked(file, CONNECTION_FILE_LIMIT));
  return (
    <section className="card" aria-label={t(say('central'))}>
      <h2>{t(say('central'))}</h2>
      <p className="archive-wrap">{t(address ? say('centralOn', { address }) : say('centralOff'))}</p>
      {address && <output>{state && t(state)}</output>}
      <MessageNotice tone="warning" messages={address ? status.troubles : []} />
      <ErrorNotice error={error} />
      <div className="row">
        {address && (
          <Button busy={busy} onClick={() => run(() => archive.pushNow())}>
            {t(say('pushNow'))}
          </Button>
        )}
        <FileButton icon="link" busy={busy && !address} onFiles={([file]) => run(() => connect(file))}>
          {t(say('connect'))}
        </FileButton>
        {address && (
          <Button variant="quiet" onClick={() => run(() => archive.disconnectCentral())}>
            {t(say('disconnect'))}
          </Button>
        )}
      </div>
    </section>
  );
}
