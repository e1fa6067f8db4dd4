import { useState } from 'react';
import { EMPTY_IDENTITY, identityProblems } from '../../ui/contract/identity-draft.ts';
import { GlyphNotice } from '../../ui/contract/identity-form.tsx';
import { TextField, useText } from '../../ui/index.ts';
import { say } from '../messages.ts';

/** The field for the user's name. `accepted` gives the name, or shows why it will not do. */
export function useNameField(first: string) {
  const t = useText();
  const [name, setName] = useState(first);
  const [tried, setTried] = useState(false);
  const problem = identityProblems({ ...EMPTY_IDENTITY, name }).name;
  return {
    field: (
      <>
        <TextField
          label={t(say('name'))}
          hint={t(say('nameHint'))}
          autoComplete="name"
          value={name}
          onChange={setName}
          error={tried ? problem : null}
        />
        <GlyphNotice text={name} />
      </>
    ),
    typed: name,
    accepted: (): string | undefined => {
      setTried(true);
      return problem ? undefined : name.trim();
    },
  };
}
