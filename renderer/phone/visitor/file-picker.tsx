import { sha256Hex } from '../../../core/crypto/hash.ts';
import { say as recordWords } from '../../../core/protocol/messages.ts';
import type { FileRef } from '../../../core/protocol/record.ts';
import { ChirographError } from '../../../core/text/error.ts';
import { ErrorNotice, FileButton, Notice, useAction, useText } from '../../ui/index.ts';
import { say } from '../messages.ts';

/** Takes the user's own copy of a file that did not travel, if it is the same to the byte. */
export function FilePicker({ file, onBytes }: { file: FileRef; onBytes: (bytes: Uint8Array) => void }) {
  const t = useText();
  const { run, busy, error } = useAction();
  async function check(picked: File): Promise<void> {
    const bytes = picked.size === file.size && new Uint8Array(await picked.arrayBuffer());
    if (!bytes || sha256Hex(bytes) !== file.sha256) throw new ChirographError(recordWords('otherFile'));
    onBytes(bytes);
  }
  return (
    <>
      <Notice tone="warning">{t(say('fileAbsent'))}</Notice>
      <FileButton icon="folder" busy={busy} onFiles={([picked]) => run(() => check(picked))}>
        {t(say('pickFile'))}
      </FileButton>
      <ErrorNotice error={error} />
    </>
  );
}
