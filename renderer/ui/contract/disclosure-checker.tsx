import { useState } from 'react';
import { DISCLOSURE_KINDS, signersDisclosed, type Disclosure } from '../../../core/protocol/identity.ts';
import type { SignedRecord } from '../../../core/protocol/record.ts';
import { Button } from '../button.tsx';
import { Select, TextField } from '../fields.tsx';
import { Notice } from '../notice.tsx';
import { Form } from '../screen.tsx';
import { useText } from '../text.tsx';
import { termsWords, verdictViewWords as say } from './messages.ts';

export const concealedKinds = (record: SignedRecord): Disclosure['kind'][] =>
  DISCLOSURE_KINDS.filter((kind) => record.signers.some((signer) => signer[`${kind}Hash`]));

/** Checks a number and its salt against the hashes that a record's signers signed. */
export function DisclosureChecker({ record }: { record: SignedRecord }) {
  const t = useText();
  const kinds = concealedKinds(record);
  const [disclosure, setDisclosure] = useState<Disclosure>({
    kind: kinds[0] ?? 'phone',
    value: '',
    salt: '',
  });
  const [asked, setAsked] = useState<Disclosure>();
  const matches = asked === disclosure ? signersDisclosed(record, disclosure) : undefined;
  const options = kinds.map((kind) => ({ value: kind, label: t(termsWords(`${kind}Hash`)) }));
  return (
    <Form onSubmit={() => setAsked(disclosure)}>
      <p>{t(say('discloseHint'))}</p>
      <Select
        label={t(say('kind'))}
        options={options}
        value={disclosure.kind}
        onChange={(kind) => setDisclosure({ ...disclosure, kind })}
      />
      <TextField
        label={t(say('number'))}
        autoComplete="off"
        maxLength={200}
        value={disclosure.value}
        onChange={(value) => setDisclosure({ ...disclosure, value })}
      />
      <TextField
        label={t(say('salt'))}
        autoComplete="off"
        maxLength={200}
        spellCheck={false}
        value={disclosure.salt}
        onChange={(salt) => setDisclosure({ ...disclosure, salt })}
      />
      <div className="actions">
        <Button type="submit">{t(say('check'))}</Button>
      </div>
      {matches?.length === 0 && <Notice tone="error">{t(say('notDisclosed'))}</Notice>}
      {matches?.map((index) => (
        <Notice key={index} tone="success">
          {t(say('disclosed', { name: record.signers[index]?.name ?? '' }))}
        </Notice>
      ))}
    </Form>
  );
}
