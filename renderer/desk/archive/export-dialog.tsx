import { useState } from 'react';
import type { JournalExport } from '../../../core/desk/archive.ts';
import { Button, Choices, Dialog, ErrorNotice, useAction, useLanguage, useText } from '../../ui/index.ts';
import { archive } from './calls.ts';
import { MessageNotice } from './message-notice.tsx';
import { say } from './messages.ts';
import { PeriodFields, periodOf } from './period-fields.tsx';

export function ExportDialog({ onClose }: { onClose: () => void }) {
  const t = useText();
  const language = useLanguage();
  const [format, setFormat] = useState<JournalExport['format']>('pdf');
  const [period, setPeriod] = useState({ from: '', to: '' });
  const [path, setPath] = useState<string | null>(null);
  const { run, busy, error } = useAction();
  const save = async () => {
    setPath(null);
    setPath(await archive.exportJournal({ format, language, ...periodOf(period) }));
  };
  return (
    <Dialog
      title={t(say('export'))}
      onClose={onClose}
      onSubmit={() => run(save)}
      actions={
        <Button type="submit" variant="primary" icon="save" busy={busy}>
          {t(say('save'))}
        </Button>
      }
    >
      <Choices
        label={t(say('format'))}
        value={format}
        onChange={setFormat}
        options={[
          { value: 'pdf', label: t(say('formatPdf')) },
          { value: 'csv', label: t(say('formatCsv')) },
        ]}
      />
      <div className="archive-fields">
        <PeriodFields value={period} onChange={(change) => setPeriod({ ...period, ...change })} />
      </div>
      <p className="hint">{t(say('periodHint'))}</p>
      <ErrorNotice error={error} />
      <MessageNotice tone="success" messages={path ? [say('savedTo', { path })] : []} />
    </Dialog>
  );
}
