// A central store is named by a PostgreSQL URL. It may hold a password, so only `shown` ever reaches a message.
import { z } from 'zod';
import { ChirographError } from '../../core/text/error.ts';
import { localState } from '../local-state.ts';
import { say } from './messages.ts';

export interface Address {
  readonly url: string;
  readonly shown: string;
  readonly hasPassword: boolean;
}

/** Where this archive is pushed to. Only its owner can read the file. */
export const centralSetting = localState('central', z.object({ url: z.string() }));

/** Takes a URL, or the text of a connection file: a URL among blank lines and `#` comments. */
export function parseAddress(text: string): Address {
  const line =
    text
      .split(/[\r\n]/)
      .find((any) => /^\s*[^#\s]/.test(any))
      ?.trim() ?? '';
  if (!/^postgres(ql)?:\/\//.test(line) || !URL.canParse(line)) throw new ChirographError(say('notAddress'));
  const url = new URL(line);
  const host = url.searchParams.get('host') ?? url.hostname;
  // Contracts and a password leave the machine only encrypted and to a proven server, unless the URL says otherwise.
  const local = /^(localhost|127(\.\d+){3}|\[::1\]|\/.*|%2f.*|)$/i.test(host);
  if (!local && !url.searchParams.has('sslmode')) url.searchParams.set('sslmode', 'verify-full');
  return {
    url: url.href,
    shown: `postgresql://${url.username && `${url.username}@`}${url.host}${url.pathname}`,
    hasPassword: url.password !== '' || url.searchParams.has('password'),
  };
}
