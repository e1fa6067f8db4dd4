// From the list of templates to the desk's offer.
import { useState } from 'react';
import type { Counter } from '../../../core/desk/self-service.ts';
import type { Terms } from '../../../core/protocol/record.ts';
import { fillTemplate, type Template, type TemplateValues } from '../../../core/terms/template.ts';
import { reveal } from '../../../core/text/hidden.ts';
import { DraftView } from '../../ui/contract/terms-view.tsx';
import { Button, ErrorNotice, Icon, Screen, useAction, UserText, useText } from '../../ui/index.ts';
import { GetTheApp } from '../display/get-the-app.tsx';
import { say as common } from '../messages.ts';
import { useTemplateFields } from '../templates/template-fields.tsx';
import { visit } from './calls.ts';
import { say } from './messages.ts';
import { StepBar } from './step-bar.tsx';

export function Choosing({ counter }: { counter: Counter }) {
  const t = useText();
  const [template, setTemplate] = useState<Template>();
  if (template)
    return <Filling template={template} practice={counter.practice} onBack={() => setTemplate(undefined)} />;
  return (
    <Screen wide title={t(say('choose'))} lead={t(say('chooseLead'))}>
      <div className="reading">
        <ul className="plain-list stack">
          {counter.templates.map((offered) => (
            <li key={offered.id}>
              <Button className="template-button" onClick={() => setTemplate(offered)}>
                <UserText text={offered.name} />
                <Icon name="next" />
              </Button>
            </li>
          ))}
        </ul>
        <GetTheApp appUrl={counter.appUrl} />
      </div>
    </Screen>
  );
}

interface FillingProps {
  template: Template;
  practice: boolean;
  onBack: () => void;
}

function Filling({ template, practice, onBack }: FillingProps) {
  const t = useText();
  const { fields, read } = useTemplateFields(template);
  const [filled, setFilled] = useState<{ values: TemplateValues; terms: Terms } | null>(null);
  const { run, busy, error } = useAction();

  if (!filled) {
    const fill = () => {
      const values = read();
      // Only to be shown: the main process fills the template itself.
      if (values) setFilled({ values, terms: fillTemplate(template, values) });
    };
    const next = (
      <Button variant="primary" type="submit">
        {t(common('continue'))}
      </Button>
    );
    return (
      <Screen
        above={<StepBar at="fill" />}
        title={reveal(template.name)}
        onBack={onBack}
        onSubmit={() => run(fill)}
        actions={next}
      >
        {fields}
        <ErrorNotice error={error} />
      </Screen>
    );
  }
  const offer = () => visit.offer({ template: template.id, values: filled.values });
  const actions = (
    <>
      <Button variant="primary" icon="phone" busy={busy} onClick={() => run(offer)}>
        {t(say('signOnPhone'))}
      </Button>
      <Button disabled={busy} onClick={() => setFilled(null)}>
        {t(say('change'))}
      </Button>
      <Button variant="quiet" disabled={busy} onClick={onBack}>
        {t(say('startOver'))}
      </Button>
    </>
  );
  return (
    <Screen
      above={<StepBar at="check" />}
      title={t(say('check'))}
      lead={t(say('checkLead'))}
      actions={actions}
    >
      <DraftView draft={{ terms: filled.terms, roles: template.roles, practice, unattended: true }} />
      <ErrorNotice error={error} />
    </Screen>
  );
}
