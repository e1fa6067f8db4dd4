// The link that brings a remote signer into a room. All of it is in the fragment, which no browser sends.
import { fromBase64Url, toBase64Url } from '../../encoding/bytes.ts';
import { ChirographError } from '../../text/error.ts';
import { say } from '../messages.ts';
import { KEY_BYTES } from './wire.ts';

const VERSION = '1';
const LOOPBACK = ['localhost', '127.0.0.1', '[::1]'];
const LONGEST_ADDRESS = 500;

/** What a device needs to start a room. */
export interface RelayAddresses {
  readonly relayUrl: string;
  /** Where the phone app is served: the page that a link opens. */
  readonly appUrl: string;
}

export interface Invitation {
  readonly relayUrl: string;
  readonly key: Uint8Array;
  /** The session of the offer that this link is for, so that each signer of a round takes their own place. */
  readonly offer: number;
}

export function invitationLink(appUrl: string, { relayUrl, key, offer }: Invitation): string {
  // The key comes last: a link that was cut short is then never a valid one for something else.
  const fields = { relay: VERSION, at: relayUrl, offer: String(offer), key: toBase64Url(key) };
  return `${appUrl}#${new URLSearchParams(fields).toString()}`;
}

export const isInvitation = (link: string): boolean => /^[^#]*#relay=/.test(link);

/** Takes a whole link or its fragment, also as mail programs wrap, quote and punctuate it. */
export function parseInvitation(link: string): Invitation {
  const text = link.replace(/[\s\p{Cf}]/gu, '').replaceAll('&amp;', '&');
  if (!isInvitation(text)) throw new ChirographError(say('notLink'));
  const fields = new URLSearchParams(text.slice(text.indexOf('#') + 1).replace(/[>)\]"'.,;]+$/, ''));
  if (Number(fields.get('relay')) > Number(VERSION)) throw new ChirographError(say('newerLink'));
  try {
    const key = fromBase64Url(fields.get('key') ?? '');
    const offer = Number(/^\d{1,10}$/.exec(fields.get('offer') ?? '')?.[0]);
    if (fields.get('relay') !== VERSION || key.length !== KEY_BYTES || !(offer < 2 ** 32)) {
      throw new RangeError('a field is missing or has the wrong form');
    }
    return { relayUrl: checkedRelayUrl(fields.get('at') ?? ''), key, offer };
  } catch (cause) {
    throw new ChirographError(say('damagedLink'), { cause });
  }
}

/** The address in its one form. A page served over HTTPS can reach a plain socket only on its own machine. */
export function checkedRelayUrl(typed: string): string {
  const url = secureUrl(typed.trim().replace(/^http(?=s?:)/i, 'ws'), 'ws');
  if (!url) throw new ChirographError(say('badRelayUrl'));
  return url;
}

export function checkedAppUrl(typed: string): string {
  const url = secureUrl(typed.trim(), 'http');
  if (!url) throw new ChirographError(say('badAppUrl'));
  return url;
}

/** What people are shown: in ASCII, so that no letter can pose as another. */
export const relayName = (relayUrl: string): string => new URL(relayUrl).host;

function secureUrl(text: string, plain: 'ws' | 'http'): string | undefined {
  try {
    const url = new URL(text.includes('://') ? text : `${plain}s://${text}`);
    const local = url.protocol === `${plain}:` && LOOPBACK.includes(url.hostname);
    url.hash = '';
    // Chromium, unlike Node, takes a host name with a space in it, and escapes the space.
    const sound =
      !url.hostname.includes('%') && !url.username && !url.password && url.href.length <= LONGEST_ADDRESS;
    return sound && (local || url.protocol === `${plain}s:`) ? url.href : undefined;
  } catch {
    return undefined;
  }
}
