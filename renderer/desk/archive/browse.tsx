import { useState } from 'react';
import type { Hit } from '../../../core/desk/archive-query.ts';
import { Button, ErrorNotice, FileButton, Progress, Screen, TextField, useText } from '../../ui/index.ts';
import { BackupDialog } from './backup-dialog.tsx';
import { ExportDialog } from './export-dialog.tsx';
import { Filters, filtersInUse, NO_FILTER, queryOf } from './filters.tsx';
import { HitList } from './hit-list.tsx';
import { JobProgress } from './job-progress.tsx';
import { MessageNotice } from './message-notice.tsx';
import { say } from './messages.ts';
import Reminder from './reminder.tsx';
import { CONTRACT_FILES, useImport } from './use-import.ts';
import { useSearch } from './use-search.ts';

const PAGE = 50;

export function Browse({ onOpen, onCheck }: { onOpen: (hit: Hit) => void; onCheck: () => void }) {
  const t = useText();
  const [text, setText] = useState('');
  const [filter, setFilter] = useState(NO_FILTER);
  const [limit, setLimit] = useState(PAGE);
  const [dialog, setDialog] = useState<'export' | 'backup' | null>(null);
  const { found, error } = useSearch({ text, ...queryOf(filter), limit });
  const { importFiles, busy, done, refused } = useImport();
  const count = found?.hits.length ?? 0;
  const nothing = text.trim() || filtersInUse(filter) > 0 ? say('noMatch') : say('empty');
  const anew =
    <Value,>(set: (value: Value) => void) =>
    (value: Value) => {
      set(value);
      setLimit(PAGE);
    };

  return (
    <Screen wide title={t(say('heading'))}>
      <div className="row">
        <FileButton icon="plus" multiple accept={CONTRACT_FILES} busy={busy} onFiles={importFiles}>
          {t(say('import'))}
        </FileButton>
        <Button icon="file" onClick={() => setDialog('export')}>
          {t(say('export'))}
        </Button>
        <Button icon="shieldCheck" onClick={onCheck}>
          {t(say('check'))}
        </Button>
        <Button icon="save" onClick={() => setDialog('backup')}>
          {t(say('backUp'))}
        </Button>
      </div>
      <Reminder />
      {busy && <Progress label={t(say('importing'))} />}
      <MessageNotice tone="success" messages={done} />
      <MessageNotice tone="error" messages={refused} />
      <search className="stack-tight">
        <TextField
          label={t(say('search'))}
          hint={t(say('searchHint'))}
          type="search"
          maxLength={500}
          value={text}
          onChange={anew(setText)}
        />
        <Filters value={filter} onChange={anew(setFilter)} />
      </search>
      <ErrorNotice error={error} />
      {!found && !error && <JobProgress label={say('indexing')} />}
      <div className="stack-tight">
        <output className="hint">
          {found && t(count === 0 ? nothing : say(found.more ? 'foundMore' : 'found', { count }))}
        </output>
        {found && count > 0 && <HitList hits={found.hits} onOpen={onOpen} />}
      </div>
      {found?.more && (
        <div className="row">
          <Button onClick={() => setLimit(limit + PAGE)}>{t(say('showMore'))}</Button>
        </div>
      )}
      {dialog === 'export' && <ExportDialog onClose={() => setDialog(null)} />}
      {dialog === 'backup' && <BackupDialog onClose={() => setDialog(null)} />}
    </Screen>
  );
}
