import { useState, type ReactNode } from 'react';
import type { Draft } from '../../../core/protocol/initiator.ts';
import type { Terms } from '../../../core/protocol/record.ts';
import { Button, Details, ErrorNotice, FileButton, Screen, useAction, useText } from '../../ui/index.ts';
import { TemplateDialog } from '../templates/template-dialog.tsx';
import './compose.css';
import { PasswordDialog, QuestionDialog, Warnings } from './dialogs.tsx';
import { EncodingField } from './encoding-field.tsx';
import { FileRow, TransferTime } from './files.tsx';
import { say } from './messages.ts';
import { RolesField } from './roles-field.tsx';
import { TermsFields } from './terms-fields.tsx';
import { useComposition } from './use-composition.ts';
import { useDrop } from '../../ui/use-drop.ts';

interface ComposeProps {
  /** A draft to go on with. */
  initial?: Draft;
  defaults?: Partial<Terms>;
  above?: ReactNode;
  onDone: (draft: Draft) => void;
  onCancel: () => void;
}

export function Compose({ initial, defaults, above, onDone, onCancel }: ComposeProps) {
  const t = useText();
  const contract = useComposition(initial, defaults);
  const { pdf, text, locked, question } = contract;
  const [choosing, setChoosing] = useState(false);
  const [bringing, adding, reviewing] = [useAction(), useAction(), useAction()];
  const bring = (file: File) => bringing.run(() => contract.bring(file));
  const dropping = useDrop(([file]) => bring(file));

  async function review(): Promise<void> {
    const draft = contract.finish();
    if (!draft)
      return void setTimeout(() => document.querySelector<HTMLElement>('main [aria-invalid]')?.focus());
    const [{ draftWarnings }, { bundledFonts }] = await Promise.all([
      import('../../../core/terms/draft-warnings.ts'),
      import('../../ui/fonts.ts'),
    ]);
    const warnings = await draftWarnings(draft, bundledFonts);
    if (warnings.length === 0) return onDone(draft);
    const words = { title: say('warningsTitle'), yes: say('goOn'), no: say('goBack') };
    contract.setQuestion({ ...words, warnings, onYes: () => onDone(draft) });
  }

  const actions = (
    <>
      <Button variant="primary" type="submit" busy={reviewing.busy || bringing.busy || adding.busy}>
        {t(say('review'))}
      </Button>
      <Button variant="quiet" onClick={onCancel}>
        {t(say('cancel'))}
      </Button>
    </>
  );
  return (
    <div className={dropping ? 'compose-dropping' : undefined}>
      <Screen
        title={t(say('heading'))}
        lead={t(say('lead'))}
        {...{ above, actions }}
        onSubmit={() => reviewing.run(review)}
      >
        <div className="row">
          <Button icon="pen" onClick={() => setChoosing(true)}>
            {t(say('useTemplate'))}
          </Button>
          <FileButton
            icon="file"
            busy={bringing.busy}
            accept=".pdf,.docx,.txt,.md,.markdown"
            onFiles={([file]) => bring(file)}
          >
            {t(say(bringing.busy ? 'reading' : 'bringFile'))}
          </FileButton>
        </div>
        <ErrorNotice error={bringing.error} />
        {pdf && (
          <div className="card">
            <FileRow file={pdf.document} pages={pdf.pageCount} onRemove={contract.removePdf} />
            <Warnings warnings={pdf.warnings} />
          </div>
        )}
        <Warnings warnings={text?.warnings ?? []} />
        {text?.encoding && (
          <EncodingField
            value={text.encoding}
            onChange={(encoding) => bringing.run(() => contract.reread(encoding))}
          />
        )}
        <TermsFields
          value={contract.form}
          errors={contract.errors}
          onChange={contract.setForm}
          detailsOptional={Boolean(pdf)}
        />
        <Details summary={t(say('signersAndFiles'))} open={Boolean(initial?.evidence?.length)}>
          <RolesField value={contract.roles} onChange={contract.setRoles} />
          <h2>{t(say('evidence'))}</h2>
          <p className="hint">{t(say('evidenceHint'))}</p>
          {contract.evidence.map((file) => (
            <FileRow key={file.ref.sha256} file={file} onRemove={() => contract.removeEvidence(file)} />
          ))}
          <div className="row">
            <FileButton
              icon="plus"
              multiple
              busy={adding.busy}
              onFiles={(files) => adding.run(() => contract.addEvidence(files))}
            >
              {t(say('addEvidence'))}
            </FileButton>
          </div>
          <ErrorNotice error={adding.error} />
        </Details>
        <TransferTime files={contract.files} />
        <ErrorNotice error={reviewing.error} />
      </Screen>
      {choosing && <TemplateDialog onClose={() => setChoosing(false)} onFilled={contract.applyTemplate} />}
      {locked && (
        <PasswordDialog
          reason={locked.reason}
          busy={bringing.busy}
          onPassword={(password) => bringing.run(() => contract.unlock(password))}
          onClose={contract.closeLocked}
        />
      )}
      {question && <QuestionDialog question={question} onClose={() => contract.setQuestion(undefined)} />}
    </div>
  );
}
