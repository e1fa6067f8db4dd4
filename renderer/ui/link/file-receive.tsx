import { payloadFromFile, TURN_FILE_LIMIT } from '../../../core/channels/file.ts';
import { ErrorNotice, FileButton, useAction, useText } from '../index.ts';
import { readPicked } from '../read-picked.ts';
import { useDrop } from '../use-drop.ts';
import { say } from './messages.ts';
import type { ReceivingProps } from './props.ts';

/** Hands on any turn: the ceremony says best why one belongs to another step or contract. */
export function FileReceive({ onPayload }: ReceivingProps) {
  const t = useText();
  const { run, busy, error } = useAction();
  const open = ([file]: [File, ...File[]]) =>
    run(async () => onPayload(await payloadFromFile(await readPicked(file, TURN_FILE_LIMIT))));
  const dropping = useDrop(open);
  return (
    <div className="card link-drop" data-dropping={dropping || undefined}>
      <p>{t(say('fileReceive'))}</p>
      <div className="actions">
        {/* No `accept`: iOS greys out every file whose ending it does not know. */}
        <FileButton variant="primary" icon="folder" busy={busy} onFiles={open}>
          {t(say('chooseFile'))}
        </FileButton>
      </div>
      <ErrorNotice error={error} />
    </div>
  );
}
