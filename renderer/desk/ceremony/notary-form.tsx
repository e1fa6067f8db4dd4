import type { Act } from '../../../core/desk/act.ts';
import type { SignedRecord } from '../../../core/protocol/record.ts';
import { TextField, UserText, useText } from '../../ui/index.ts';
import { say } from './messages.ts';

const PERSON = { address: '', identifiedBy: '', credentialIssued: '', credentialExpires: '' };
const LONGEST = 2000;

/** A journal entry with a place for everyone who appeared before the desk. */
export function emptyAct({ signers }: SignedRecord): Act {
  return { kind: '', fee: '', note: '', people: signers.slice(1).map(({ name }) => ({ name, ...PERSON })) };
}

type Person = Act['people'][number];

export function NotaryForm({ value, onChange }: { value: Act; onChange: (value: Act) => void }) {
  const t = useText();
  const field = (name: 'kind' | 'fee' | 'note') => ({
    maxLength: LONGEST,
    value: value[name],
    onChange: (text: string) => onChange({ ...value, [name]: text }),
  });
  return (
    <>
      <p className="hint">{t(say('journalHint'))}</p>
      <TextField label={t(say('actKind'))} hint={t(say('actKindHint'))} {...field('kind')} />
      {value.people.map((person, index) => (
        <PersonFields
          key={index}
          person={person}
          onChange={(changed) => onChange({ ...value, people: value.people.with(index, changed) })}
        />
      ))}
      <div className="columns">
        <TextField label={t(say('fee'))} {...field('fee')} />
        <TextField label={t(say('note'))} {...field('note')} />
      </div>
    </>
  );
}

function PersonFields({ person, onChange }: { person: Person; onChange: (person: Person) => void }) {
  const t = useText();
  const field = (name: keyof typeof PERSON) => ({
    label: t(say(name)),
    maxLength: LONGEST,
    autoComplete: 'off',
    value: person[name],
    onChange: (text: string) => onChange({ ...person, [name]: text }),
  });
  return (
    <fieldset className="person stack">
      <legend>
        <UserText text={person.name} />
      </legend>
      <TextField {...field('address')} />
      <TextField {...field('identifiedBy')} hint={t(say('identifiedByHint'))} />
      <div className="person-dates">
        <TextField {...field('credentialIssued')} type="date" max="9999-12-31" />
        <TextField {...field('credentialExpires')} type="date" max="9999-12-31" />
      </div>
    </fieldset>
  );
}
