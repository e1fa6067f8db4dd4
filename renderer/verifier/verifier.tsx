import { useState } from 'react';
import { explain } from '../../core/text/error.ts';
import { Button, ErrorNotice, FileButton, Progress, Screen, useLoaded, useText } from '../ui/index.ts';
import { useDrop } from '../ui/use-drop.ts';
import { checkAll, isPicture, isUnsigned, type Inputs } from './checking.ts';
import { say } from './messages.ts';
import { Results } from './results.tsx';
import { TrustFiles } from './trust-files.tsx';
import './verifier.css';

export function Verifier() {
  const t = useText();
  const [inputs, setInputs] = useState<Inputs>({ files: [], trustFiles: [] });
  const checked = useLoaded(checkAll, inputs);
  const { results, report } = checked.state === 'ready' ? checked.value : { results: [], report: [] };
  // A printout may take several photos, chosen one at a time.
  const wantsMore = inputs.files.every(isPicture) && results[0]?.verdict.readable === false;
  const take = (files: readonly File[]) =>
    setInputs({
      trustFiles: inputs.trustFiles,
      files: wantsMore && files.every(isPicture) ? [...inputs.files, ...files] : files,
    });
  const dropping = useDrop(take);
  const empty = inputs.files.length === 0;

  return (
    <Screen title={t(say('heading'))} lead={empty && t(say('lead'))}>
      <div className="drop-zone" data-empty={empty} data-over={dropping}>
        <p>{t(say(wantsMore ? 'morePictures' : 'drop'))}</p>
        <div className="row">
          <FileButton variant={empty ? 'primary' : 'secondary'} icon="file" multiple onFiles={take}>
            {t(say('choose'))}
          </FileButton>
          {wantsMore && (
            <Button variant="quiet" onClick={() => setInputs({ ...inputs, files: [] })}>
              {t(say('startAgain'))}
            </Button>
          )}
        </div>
      </div>
      {checked.state === 'loading' && !empty && <Progress label={t(say('checking'))} />}
      {checked.state === 'failed' && <ErrorNotice error={explain(checked.error)} />}
      {results.length > 0 && <Results results={results} />}
      {results.some(isUnsigned) && (
        <div className="row">
          <p>{t(say('maybeScan'))}</p>
          <Button icon="scan" onClick={() => setInputs({ ...inputs, scanned: true })}>
            {t(say('readScan'))}
          </Button>
        </div>
      )}
      <TrustFiles
        files={inputs.trustFiles}
        report={report}
        onChange={(trustFiles) => setInputs({ ...inputs, trustFiles })}
      />
    </Screen>
  );
}
