import type { DragEvent } from 'react';
import { payloadFromFile, TURN_FILE_LIMIT } from '../../../core/channels/file.ts';
import { say as channelWords } from '../../../core/channels/messages.ts';
import { ChirographError } from '../../../core/text/error.ts';
import { ErrorNotice, FileButton, useAction, useText } from '../index.ts';
import { say } from './messages.ts';
import type { ReceivingProps } from './props.ts';

/** Hands on any turn: the ceremony says best why one belongs to another step or contract. */
export function FileReceive({ onPayload }: ReceivingProps) {
  const t = useText();
  const { run, busy, error } = useAction();

  function open(file: File): void {
    run(async () => {
      if (file.size > TURN_FILE_LIMIT) throw new ChirographError(channelWords('fileTooLarge'));
      const bytes = await file.arrayBuffer().catch((cause: unknown) => {
        throw new ChirographError(say('fileUnreadable'), { cause });
      });
      onPayload(await payloadFromFile(new Uint8Array(bytes)));
    });
  }

  function drop(event: DragEvent): void {
    event.preventDefault();
    event.stopPropagation();
    const [file] = event.dataTransfer.files;
    if (file) open(file);
  }

  return (
    <div className="card link-drop" onDragOver={(event) => event.preventDefault()} onDrop={drop}>
      <p>{t(say('fileReceive'))}</p>
      <div className="actions">
        {/* No `accept`: iOS greys out every file whose ending it does not know. */}
        <FileButton variant="primary" icon="folder" busy={busy} onFiles={([file]) => open(file)}>
          {t(say('chooseFile'))}
        </FileButton>
      </div>
      <ErrorNotice error={error} />
    </div>
  );
}
