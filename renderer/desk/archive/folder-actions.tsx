import type { Message } from '../../../core/text/message.ts';
import { Button, useText } from '../../ui/index.ts';
import { say } from './messages.ts';

/** The buttons of a dialog that needs a folder. `submit` is null until one is chosen. */
export function FolderActions({
  submit,
  busy,
  onChoose,
}: {
  submit: Message | null;
  busy: boolean;
  onChoose: () => void;
}) {
  const t = useText();
  return (
    <>
      {submit && (
        <Button type="submit" variant="primary" busy={busy}>
          {t(submit)}
        </Button>
      )}
      <Button variant={submit ? 'secondary' : 'primary'} icon="folder" disabled={busy} onClick={onChoose}>
        {t(say(submit ? 'otherFolder' : 'chooseFolder'))}
      </Button>
    </>
  );
}
