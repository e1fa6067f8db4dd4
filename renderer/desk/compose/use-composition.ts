// The state of a contract that is being written, and each thing that can be done to it.
import { useState } from 'react';
import type { Attachment } from '../../../core/protocol/bundle.ts';
import type { Draft } from '../../../core/protocol/initiator.ts';
import { LIMITS } from '../../../core/protocol/limits.ts';
import { say as recordWords } from '../../../core/protocol/messages.ts';
import type { Role, Terms } from '../../../core/protocol/record.ts';
import { attachFile } from '../../../core/terms/attachment.ts';
import { ChirographError } from '../../../core/text/error.ts';
import { readPicked } from '../../ui/read-picked.ts';
import { bringFile, type Brought, type BroughtDocument } from './bring-file.ts';
import type { Question } from './dialogs.tsx';
import { say } from './messages.ts';
import { readTermsForm, termsFormOf, type TermsErrors } from './terms-form.ts';

export function useComposition(initial: Draft | undefined, defaults: Partial<Terms> | undefined) {
  const [form, setForm] = useState(() => termsFormOf(initial?.terms ?? defaults));
  const [roles, setRoles] = useState<readonly Role[]>(initial?.roles ?? ['party', 'party']);
  const [evidence, setEvidence] = useState<readonly Attachment[]>(initial?.evidence ?? []);
  const [pdf, setPdf] = useState<BroughtDocument | undefined>(
    initial?.document && { document: initial.document, evidence: [], warnings: [] },
  );
  const [text, setText] = useState<Extract<Brought, { kind: 'text' }>>();
  const [locked, setLocked] = useState<Extract<Brought, { kind: 'locked' }>>();
  const [question, setQuestion] = useState<Question>();
  const [tried, setTried] = useState(false);

  const files = [...(pdf ? [pdf.document, ...pdf.evidence] : []), ...evidence];
  const reading = readTermsForm(form);
  const errors: TermsErrors = {
    ...(!pdf && form.details.trim() === '' && { details: say('termsMissing') }),
    ...reading.errors,
  };

  /** Asks first if text that the operator typed would be lost. */
  function replacingText(onYes: () => void): void {
    if (form.details.trim() === '' || form.details === text?.details) return onYes();
    setQuestion({
      title: say('replaceTitle'),
      warnings: [say('replaceLead')],
      yes: say('replace'),
      no: say('keep'),
      onYes,
    });
  }

  function take(brought: Brought): void {
    setLocked(brought.kind === 'locked' ? brought : undefined);
    if (brought.kind === 'text') {
      replacingText(() => {
        setText(brought);
        setForm((now) => ({ ...now, title: brought.title, details: brought.details }));
      });
    } else if (brought.kind === 'document') {
      checkRoom([brought.document, ...brought.evidence, ...evidence]);
      setPdf(brought);
      // A title that was only the last PDF's name goes with that PDF.
      const kept = (title: string) => (title === titleOf(pdf) ? '' : title);
      setForm((now) => ({ ...now, title: kept(now.title) || titleOf(brought) }));
    }
  }

  return {
    form,
    roles,
    evidence,
    pdf,
    text,
    locked,
    question,
    files,
    errors: tried ? errors : {},
    setForm,
    setRoles,
    setQuestion,
    closeLocked: () => setLocked(undefined),
    removePdf: () => setPdf(undefined),
    removeEvidence: (file: Attachment) => setEvidence(evidence.filter((other) => other !== file)),
    bring: async (file: File) =>
      take(await bringFile({ name: file.name, bytes: await readPicked(file, LIMITS.attachments) })),
    async unlock(password: string): Promise<void> {
      if (!locked) return;
      // A refusal is shown on the screen, which the dialog would cover.
      take(await bringFile(locked.file, { password }).finally(() => setLocked(undefined)));
    },
    reread: async (encoding: string) => text && take(await bringFile(text.file, { encoding })),

    async addEvidence(chosen: readonly File[]): Promise<void> {
      const added: Attachment[] = [];
      for (const file of chosen) {
        const attachment = attachFile(file.name, await readPicked(file, LIMITS.attachments));
        if (![...files, ...added].some(({ ref }) => ref.sha256 === attachment.ref.sha256))
          added.push(attachment);
        checkRoom([...files, ...added]);
      }
      setEvidence([...evidence, ...added]);
    },

    applyTemplate: (terms: Terms, declared: readonly Role[]) =>
      replacingText(() => {
        setText(undefined);
        setForm((now) => termsFormOf({ ...terms, jurisdiction: terms.jurisdiction || now.jurisdiction }));
        setRoles(declared);
      }),

    /** The draft, or null with each field's error shown. */
    finish(): Draft | null {
      setTried(true);
      if (!reading.terms || errors.details) return null;
      // A currency that was only a default says nothing without an amount.
      const terms = { ...reading.terms, currency: reading.terms.amount && reading.terms.currency };
      return {
        ...initial,
        terms,
        roles,
        document: pdf?.document,
        evidence: [...(pdf?.evidence ?? []), ...evidence],
      };
    },
  };
}

const titleOf = (pdf?: BroughtDocument) => pdf?.document.ref.name.replace(/\.pdf$/i, '') ?? '';

function checkRoom(files: readonly Attachment[]): void {
  if (files.length > LIMITS.files) throw new ChirographError(say('tooManyFiles', { limit: LIMITS.files }));
  if (files.reduce((sum, file) => sum + file.ref.size, 0) > LIMITS.attachments) {
    throw new ChirographError(recordWords('attachmentsTooLarge'));
  }
}
