import { useState } from 'react';
import type { Role, Terms } from '../../../core/protocol/record.ts';
import { fillTemplate, type Template } from '../../../core/terms/template.ts';
import { explain } from '../../../core/text/error.ts';
import { reveal } from '../../../core/text/hidden.ts';
import {
  Button,
  Dialog,
  ErrorNotice,
  Progress,
  useAction,
  useLoaded,
  UserText,
  useText,
} from '../../ui/index.ts';
import { Warnings } from '../compose/dialogs.tsx';
import { say } from './messages.ts';
import { loadTemplates } from './store.ts';
import { useTemplateFields } from './template-fields.tsx';

interface TemplateDialogProps {
  onFilled: (terms: Terms, roles: readonly Role[]) => void;
  onClose: () => void;
}

/** Choose a template, then fill it in. */
export function TemplateDialog(props: TemplateDialogProps) {
  const t = useText();
  const list = useLoaded(loadTemplates, 0);
  const [chosen, setChosen] = useState<Template>();
  if (chosen) return <FillDialog {...props} template={chosen} onBack={() => setChosen(undefined)} />;
  return (
    <Dialog title={t(say('choose'))} onClose={props.onClose}>
      {list.state === 'loading' && <Progress label={t(say('loading'))} />}
      {list.state === 'failed' && <ErrorNotice error={explain(list.error)} />}
      {list.state === 'ready' && (
        <>
          {list.value.templates.length === 0 && <p>{t(say('none'))}</p>}
          {list.value.templates.map((template) => (
            <Button key={template.id} onClick={() => setChosen(template)}>
              <UserText text={template.name} />
            </Button>
          ))}
          <Warnings warnings={list.value.problems} />
        </>
      )}
    </Dialog>
  );
}

function FillDialog({
  template,
  onBack,
  onFilled,
  onClose,
}: TemplateDialogProps & { template: Template; onBack: () => void }) {
  const t = useText();
  const { fields, read } = useTemplateFields(template);
  const { run, error } = useAction();
  function fill(): void {
    const values = read();
    if (!values) return;
    onFilled(fillTemplate(template, values), template.roles);
    onClose();
  }
  const actions = (
    <>
      <Button variant="primary" type="submit">
        {t(say('use'))}
      </Button>
      <Button variant="quiet" onClick={onBack}>
        {t(say('other'))}
      </Button>
    </>
  );
  return (
    <Dialog wide title={reveal(template.name)} onClose={onClose} onSubmit={() => run(fill)} actions={actions}>
      {fields}
      <ErrorNotice error={error} />
    </Dialog>
  );
}
