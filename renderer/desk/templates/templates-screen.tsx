import { useState } from 'react';
import { LIMITS } from '../../../core/protocol/limits.ts';
import { readTemplate, type Template } from '../../../core/terms/template.ts';
import { explain } from '../../../core/text/error.ts';
import {
  Badge,
  Button,
  ErrorNotice,
  FileButton,
  Notice,
  Progress,
  Screen,
  useAction,
  useLoaded,
  UserText,
  useText,
} from '../../ui/index.ts';
import { QuestionDialog, Warnings, type Question } from '../compose/dialogs.tsx';
import { readPicked } from '../../ui/read-picked.ts';
import { say } from './messages.ts';
import { loadTemplates, templates } from './store.ts';
import { TemplateEditor } from './template-editor.tsx';

export default function TemplatesScreen() {
  const t = useText();
  const [revision, setRevision] = useState(0);
  const [editing, setEditing] = useState<{ template?: Template }>();
  const [question, setQuestion] = useState<Question>();
  const [exported, setExported] = useState<string | null>(null);
  const list = useLoaded(loadTemplates, revision);
  const { run, error } = useAction();
  const present = list.state === 'ready' ? list.value.templates : [];

  function refresh(): void {
    setEditing(undefined);
    setRevision((last) => last + 1);
  }

  async function importFile(file: File): Promise<void> {
    // Approval for self-service is this desk's decision, not the file's.
    const template = { ...readTemplate(await readPicked(file, LIMITS.record)), approved: false };
    const save = () => templates.save(template).then(refresh);
    const old = present.find(({ id }) => id === template.id);
    if (!old) return save();
    const warnings = [say('replaceLead', { name: old.name })];
    setQuestion({
      title: say('replaceTitle'),
      warnings,
      yes: say('replace'),
      no: say('keep'),
      onYes: () => run(save),
    });
  }

  function askToRemove(template: Template): void {
    const onYes = () => run(() => templates.remove(template).then(refresh));
    const warnings = [say('removeLead', { name: template.name })];
    setQuestion({ title: say('removeTitle'), warnings, yes: say('remove'), no: say('keep'), onYes });
  }

  if (editing) return <TemplateEditor template={editing.template} onDone={refresh} />;
  const actions = (
    <>
      <Button variant="primary" icon="plus" onClick={() => setEditing({})}>
        {t(say('add'))}
      </Button>
      <FileButton accept=".json" onFiles={([file]) => run(() => importFile(file))}>
        {t(say('import'))}
      </FileButton>
    </>
  );
  return (
    <Screen title={t(say('heading'))} lead={t(say('lead'))} actions={actions}>
      {list.state === 'loading' && <Progress label={t(say('loading'))} />}
      <ul className="plain-list stack">
        {present.map((template) => {
          const button = (verb: 'edit' | 'export' | 'remove', onClick: () => void) => (
            <Button
              variant={verb === 'edit' ? 'secondary' : 'quiet'}
              aria-label={t(say(`${verb}Named`, { name: template.name }))}
              onClick={onClick}
            >
              {t(say(verb))}
            </Button>
          );
          return (
            <li key={template.id} className="card">
              <div className="row spread">
                <div className="template-name">
                  <h2>
                    <UserText text={template.name} />
                  </h2>
                  <p className="row hint">
                    {t(say('blanks', { count: template.fields.length }))}
                    {template.approved && <Badge tone="info">{t(say('approvedBadge'))}</Badge>}
                  </p>
                </div>
                <div className="row">
                  {button('edit', () => setEditing({ template }))}
                  {button('export', () => run(async () => setExported(await templates.export(template))))}
                  {button('remove', () => askToRemove(template))}
                </div>
              </div>
            </li>
          );
        })}
      </ul>
      {list.state === 'ready' && <Warnings warnings={list.value.problems} />}
      {exported && <Notice tone="success">{t(say('exported', { path: exported }))}</Notice>}
      <ErrorNotice error={list.state === 'failed' ? explain(list.error) : error} />
      {question && <QuestionDialog question={question} onClose={() => setQuestion(undefined)} />}
    </Screen>
  );
}
