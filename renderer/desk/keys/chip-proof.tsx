import { KEY_FILE_LIMIT } from '../../../core/desk/limits.ts';
import { FileButton, useText } from '../../ui/index.ts';
import { bytesOf } from '../read-file.ts';
import { useErrand } from '../use-errand.tsx';
import { keys } from './calls.ts';
import { say } from './messages.ts';

/** What a TPM needs before strangers can tell that it is genuine. */
export function ChipProof({ id }: { id: string }) {
  const t = useText();
  const importing = useErrand();
  async function importCertificates(chosen: File[]) {
    await keys.importCertificates({
      id,
      files: await Promise.all(chosen.map((file) => bytesOf(file, KEY_FILE_LIMIT))),
    });
    return say('certificateImported');
  }
  return (
    <>
      <p>{t(say('certificateText'))}</p>
      <div className="row">
        <FileButton
          multiple
          icon="file"
          busy={importing.busy}
          onFiles={(files) => importing.run(() => importCertificates(files))}
        >
          {t(say('importCertificate'))}
        </FileButton>
      </div>
      {importing.outcome}
    </>
  );
}
