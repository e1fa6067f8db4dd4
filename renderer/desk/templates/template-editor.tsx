import { useState } from 'react';
import type { Role } from '../../../core/protocol/record.ts';
import {
  FIELD_TYPES,
  fieldsOf,
  TEMPLATE_VERSION,
  type Template,
  type TemplateField,
} from '../../../core/terms/template.ts';
import { reveal } from '../../../core/text/hidden.ts';
import {
  Button,
  Checkbox,
  Details,
  ErrorNotice,
  Screen,
  Select,
  TextArea,
  TextField,
  useAction,
  useLanguage,
  useText,
} from '../../ui/index.ts';
import { say as composeWords } from '../compose/messages.ts';
import { RolesField } from '../compose/roles-field.tsx';
import { TermsFields } from '../compose/terms-fields.tsx';
import { readTermsForm, termsFormOf } from '../compose/terms-form.ts';
import { say } from './messages.ts';
import { templates } from './store.ts';

/** Edits `template`, or makes a new one. */
export function TemplateEditor({ template, onDone }: { template?: Template; onDone: () => void }) {
  const t = useText();
  const language = useLanguage();
  const [name, setName] = useState(template?.name ?? '');
  const [form, setForm] = useState(() => termsFormOf(template?.terms ?? { language }));
  // A blank that is taken out of the text keeps its settings here, in case it is typed back in.
  const [known, setKnown] = useState(template?.fields ?? []);
  const [amountFrom, setAmountFrom] = useState(template?.amountFrom ?? '');
  const [roles, setRoles] = useState<readonly Role[]>(template?.roles ?? ['party', 'party']);
  const [approved, setApproved] = useState(template?.approved ?? false);
  const [tried, setTried] = useState(false);
  const { run, busy, error } = useAction();

  const fields = fieldsOf(form, known);
  const amounts = fields
    .filter((field) => field.type === 'amount')
    .map(({ label }) => ({ value: label, label: reveal(label) }));
  const { terms, errors } = readTermsForm(form);
  if (amounts.length > 0 && form.currency.trim() === '') errors.currency = composeWords('currencyMissing');

  async function save(): Promise<void> {
    setTried(true);
    if (!terms || errors.currency || name.trim() === '') return;
    const tidy = fields.map((field) => ({
      ...field,
      choices: [...new Set(field.choices.map((choice) => choice.trim()))].filter(Boolean),
    }));
    const id = template?.id ?? crypto.randomUUID();
    await templates.save({
      version: TEMPLATE_VERSION,
      id,
      name: name.trim(),
      approved,
      terms,
      fields: tidy,
      amountFrom,
      roles,
    });
    onDone();
  }

  const actions = (
    <>
      <Button variant="primary" type="submit" busy={busy}>
        {t(say('save'))}
      </Button>
      <Button variant="quiet" onClick={onDone}>
        {t(say('cancel'))}
      </Button>
    </>
  );
  return (
    <Screen title={t(say(template ? 'editHeading' : 'add'))} actions={actions} onSubmit={() => run(save)}>
      <TextField
        label={t(say('name'))}
        value={name}
        onChange={setName}
        maxLength={100}
        error={tried && !name.trim() ? say('nameMissing') : null}
      />
      <TermsFields
        value={form}
        errors={tried ? errors : {}}
        onChange={setForm}
        detailsHint={t(say('detailsHint', { example: '{{Buyer}}' }))}
      />
      <Details summary={t(say('signers'))}>
        <RolesField value={roles} onChange={setRoles} />
      </Details>
      {fields.length > 0 && (
        <section className="card">
          <h2>{t(say('fields'))}</h2>
          <div className="columns">
            {fields.map((field) => (
              <FieldSettings
                key={field.label}
                field={field}
                onChange={(changed) =>
                  setKnown([changed, ...known.filter(({ label }) => label !== changed.label)])
                }
              />
            ))}
          </div>
          {amounts.length > 0 && (
            <Select
              label={t(say('amountFrom'))}
              value={amountFrom}
              onChange={setAmountFrom}
              options={[{ value: '', label: t(say('fixedAmount')) }, ...amounts]}
            />
          )}
        </section>
      )}
      <Checkbox
        label={t(say('approved'))}
        hint={t(say('approvedHint'))}
        checked={approved}
        onChange={setApproved}
      />
      <ErrorNotice error={error} />
    </Screen>
  );
}

function FieldSettings({
  field,
  onChange,
}: {
  field: TemplateField;
  onChange: (field: TemplateField) => void;
}) {
  const t = useText();
  const { label } = field;
  const types = FIELD_TYPES.map((type) => ({ value: type, label: t(say(`type.${type}`)) }));
  return (
    <div className="stack-tight">
      <Select
        label={t(say('typeOf', { label }))}
        value={field.type}
        options={types}
        onChange={(type) => onChange({ ...field, type })}
      />
      {field.type === 'choice' && (
        <TextArea
          label={t(say('choicesOf', { label }))}
          rows={3}
          value={field.choices.join('\n')}
          onChange={(text) => onChange({ ...field, choices: text.split('\n') })}
        />
      )}
    </div>
  );
}
