import { Button, ErrorNotice, useAction, UserText, useText } from '../../ui/index.ts';
import { useRemote } from '../use-remote.ts';
import { setup } from './calls.ts';
import { say } from './messages.ts';

const loadFolder = () => setup.archiveFolder();

export function ArchiveFolder() {
  const t = useText();
  const folder = useRemote(loadFolder);
  const { run, error } = useAction();
  return (
    <>
      <p>
        <code>{folder.value && <UserText text={folder.value} />}</code>
      </p>
      <p className="hint">{t(say('archiveHint'))}</p>
      <div className="row">
        <Button icon="folder" onClick={() => run(() => setup.chooseArchiveFolder().then(folder.reload))}>
          {t(say('chooseFolder'))}
        </Button>
      </div>
      <ErrorNotice error={error ?? folder.error} />
    </>
  );
}
