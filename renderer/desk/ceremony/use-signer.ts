import { useState } from 'react';
import { EMPTY_IDENTITY, identityOf } from '../../ui/contract/identity-draft.ts';
import { random } from '../../ui/random.ts';

/** The state of an `IdentityForm`, and the identity that it amounts to. */
export function useSigner(name: string) {
  const [value, onChange] = useState({ ...EMPTY_IDENTITY, name });
  const [showProblems, setShowProblems] = useState(false);
  return {
    form: { value, onChange, showProblems },
    /** Throws the form's first problem. */
    read: () => {
      setShowProblems(true);
      return identityOf(value, random);
    },
  };
}
