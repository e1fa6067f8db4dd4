import { KEY_FILE_LIMIT } from '../../../core/desk/limits.ts';
import { Button, FileButton, useText } from '../../ui/index.ts';
import { readPicked } from '../../ui/read-picked.ts';
import { useErrand } from '../use-errand.tsx';
import { keys } from './calls.ts';
import { say } from './messages.ts';

const read = (file: File) => readPicked(file, KEY_FILE_LIMIT);
const sendOn = (path: string | null) => (path === null ? null : say('sendToWitness', { path }));

/** What a TPM needs before strangers can tell that it is genuine. */
export function ChipProof({ id }: { id: string }) {
  const t = useText();
  const [importing, enrolling] = [useErrand(), useErrand()];
  async function importCertificates(chosen: File[]) {
    await keys.importCertificates({ id, files: await Promise.all(chosen.map(read)) });
    return say('certificateImported');
  }
  const respond = async (file: File) => sendOn(await keys.saveResponse({ id, file: await read(file) }));
  const install = async (file: File) =>
    say('enrolled', { name: await keys.installStatement({ id, file: await read(file) }) });
  return (
    <>
      <h3>{t(say('certificate'))}</h3>
      <p>{t(say('certificateText'))}</p>
      <div className="row">
        <FileButton
          multiple
          busy={importing.busy}
          onFiles={(files) => importing.run(() => importCertificates(files))}
        >
          {t(say('importCertificate'))}
        </FileButton>
      </div>
      {importing.outcome}
      <h3>{t(say('enrolment'))}</h3>
      <p>{t(say('enrolmentText'))}</p>
      <div className="row">
        <Button onClick={() => enrolling.run(() => keys.saveRequest(id).then(sendOn))}>
          {t(say('saveRequest'))}
        </Button>
        <FileButton onFiles={([file]) => enrolling.run(() => respond(file))}>
          {t(say('openChallenge'))}
        </FileButton>
        <FileButton onFiles={([file]) => enrolling.run(() => install(file))}>
          {t(say('openStatement'))}
        </FileButton>
      </div>
      {enrolling.outcome}
    </>
  );
}
