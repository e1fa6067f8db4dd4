import { useEffect, useRef, useState } from 'react';
import type { Found, Query } from '../../../core/desk/archive-query.ts';
import { explain } from '../../../core/text/error.ts';
import type { Message } from '../../../core/text/message.ts';
import { archive, useArchiveChange } from './calls.ts';

export interface Search {
  /** The last answer stays until the next has come, so the list does not flicker while someone types. */
  readonly found?: Found;
  readonly error?: Message;
}

/** Asks one question at a time, and skips those that were typed over while it waited. */
export function useSearch(query: Query): Search {
  const [search, setSearch] = useState<Search>({});
  const [changes, setChanges] = useState(0);
  const turn = useRef(Promise.resolve());
  const asked = JSON.stringify(query);
  useArchiveChange(() => setChanges((count) => count + 1));

  useEffect(() => {
    let wanted = true;
    turn.current = turn.current.then(async () => {
      if (!wanted) return;
      const answer = await archive.search(JSON.parse(asked) as Query).then(
        (found) => ({ found }),
        (error: unknown) => ({ error: explain(error) }),
      );
      if (wanted) setSearch(answer);
    });
    return () => void (wanted = false);
  }, [asked, changes]);
  return search;
}
