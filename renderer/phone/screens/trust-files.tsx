import { Button, ErrorNotice, FileButton, useAction, UserText, useText } from '../../ui/index.ts';
import { say } from '../messages.ts';
import { usePhone } from '../phone.ts';
import { addTrustFiles } from '../storage/trust.ts';

export function TrustFiles() {
  const t = useText();
  const { database, trustFiles, reloadTrust } = usePhone();
  const { run, busy, error } = useAction();
  const change = (work: () => Promise<void>) => run(() => work().finally(reloadTrust));
  return (
    <div className="card">
      <h2>{t(say('trust'))}</h2>
      <p className="hint">{t(say('trustHint'))}</p>
      {trustFiles.map(({ name, added, refused }) => (
        <div key={name} className="trust-file">
          <div>
            <strong>
              <UserText text={name} />
            </strong>
            {(refused ? [refused] : added).map((line) => (
              <p key={line.text} className="hint">
                {t(line)}
              </p>
            ))}
          </div>
          <Button
            variant="quiet"
            icon="cross"
            aria-label={t(say('removeNamed', { name }))}
            onClick={() => change(() => database.delete('trust', name))}
          />
        </div>
      ))}
      <ErrorNotice error={error} />
      <FileButton
        icon="plus"
        multiple
        busy={busy}
        onFiles={(files) => change(() => addTrustFiles(database, files))}
      >
        {t(say('addTrust'))}
      </FileButton>
    </div>
  );
}
