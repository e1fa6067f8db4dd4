import { TRUST_FILE_LIMIT, type FileReport, type TrustFile } from '../../core/attestation/trust/build.ts';
import { Button, Details, ErrorNotice, FileButton, useAction, UserText, useText } from '../ui/index.ts';
import { readPicked } from '../ui/read-picked.ts';
import { say } from './messages.ts';

interface TrustFilesProps {
  files: readonly TrustFile[];
  report: readonly FileReport[];
  onChange: (files: readonly TrustFile[]) => void;
}

export function TrustFiles({ files, report, onChange }: TrustFilesProps) {
  const t = useText();
  const { run, error } = useAction();

  async function add(picked: readonly File[]): Promise<void> {
    const all = [...files];
    for (const file of picked) {
      const name = all.some((other) => other.name === file.name)
        ? `(${all.length + 1}) ${file.name}`
        : file.name;
      all.push({
        name,
        bytes: await readPicked(file, TRUST_FILE_LIMIT),
        savedAt: new Date(file.lastModified),
      });
    }
    onChange(all);
  }

  return (
    <Details summary={t(say('trust'))}>
      <p className="hint">{t(say('trustHint'))}</p>
      {report.map(({ name, added, refused }) => (
        <div key={name} className="card">
          <div className="row spread">
            <strong>
              <UserText text={name} />
            </strong>
            <Button
              variant="quiet"
              aria-label={t(say('removeNamed', { name }))}
              onClick={() => onChange(files.filter((file) => file.name !== name))}
            >
              {t(say('remove'))}
            </Button>
          </div>
          {added.map((line) => (
            <p key={line.text}>{t(line)}</p>
          ))}
          <ErrorNotice error={refused} />
        </div>
      ))}
      <ErrorNotice error={error} />
      <div className="row">
        <FileButton icon="plus" multiple onFiles={(picked) => run(() => add(picked))}>
          {t(say('addTrust'))}
        </FileButton>
      </div>
    </Details>
  );
}
