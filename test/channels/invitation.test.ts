import { describe, expect, it } from 'vitest';
import {
  checkedAppUrl,
  checkedRelayUrl,
  invitationLink,
  parseInvitation,
  relayName,
} from '../../core/channels/relay/invitation.ts';
import { seededRandom } from '../support/ceremony.ts';

const invitation = {
  relayUrl: 'wss://relay.example.org/sign?at=1',
  key: seededRandom('key')(32),
  offer: 4_000_000_000,
};
const link = invitationLink('https://sign.example.org/app/', invitation);

describe('a signing link', () => {
  it('has nothing but the app’s address outside its fragment', () => {
    expect(link.split('#')[0]).toBe('https://sign.example.org/app/');
  });

  it.each([
    ['as made', link],
    ['as a fragment', new URL(link).hash],
    ['wrapped by a mail program', ` <${link.replace(/.{60}/g, '$&\r\n')}>. `],
    ['copied from HTML', link.replaceAll('&', '&amp;')],
    ['with direction marks', `\u200e${link}\u200f`],
  ])('is read %s', (_name, text) => {
    expect(parseInvitation(text)).toEqual(invitation);
  });

  it('is refused wherever it is cut short', () => {
    for (let length = 0; length < link.length; length++) {
      expect(() => parseInvitation(link.slice(0, length))).toThrow(/whole link/);
    }
  });

  it('is refused when newer, or when its relay is not one', () => {
    expect(() => parseInvitation(link.replace('relay=1', 'relay=2'))).toThrow(/newer version/);
    expect(() => parseInvitation(link.replace('at=wss', 'at=ws'))).toThrow(/was changed/);
  });
});

describe('an address', () => {
  it.each([
    [' Relay.Example.org ', 'wss://relay.example.org/'],
    ['https://relay.example.org/r', 'wss://relay.example.org/r'],
    ['httprelay.example.org', 'wss://httprelay.example.org/'],
    ['ws://127.0.0.1:8474', 'ws://127.0.0.1:8474/'],
  ])('%j names the relay %s', (typed, url) => {
    expect(checkedRelayUrl(typed)).toBe(url);
  });

  it.each([
    '',
    'ws://relay.example.org',
    'wss://bank.example@relay.example.org',
    'file:///tmp/x',
    'two words',
  ])('%j names no relay', (typed) => {
    expect(() => checkedRelayUrl(typed)).toThrow(/relay’s address/);
  });

  it('of the app is secure, or on this machine', () => {
    expect(checkedAppUrl('http://localhost:8000/#old')).toBe('http://localhost:8000/');
    expect(() => checkedAppUrl('http://sign.example.org')).toThrow(/phone app’s address/);
  });

  it('is shown so that a look-alike letter stands out', () => {
    expect(relayName(checkedRelayUrl('wss://b\u0430nk.example'))).toBe('xn--bnk-6cd.example');
  });
});
