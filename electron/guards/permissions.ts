import type { Session } from 'electron';
import { appOf } from '../scheme.ts';

/** Every permission that is not listed is denied. */
const ALLOWED: ReadonlySet<string> = new Set([
  // The camera reads codes and takes a signer's photo. The microphone hears the sound channel.
  'media',
  // The screen must not dim while a visitor films a long code.
  'screen-wake-lock',
  // "Copy" buttons. Reading the clipboard stays denied.
  'clipboard-sanitized-write',
]);

const allows = (permission: string, url: string) => ALLOWED.has(permission) && appOf(url) !== undefined;

export function denyPermissions(session: Session): void {
  session.setPermissionRequestHandler((_contents, permission, decide, { requestingUrl }) => {
    decide(allows(permission, requestingUrl));
  });
  session.setPermissionCheckHandler((_contents, permission, origin) => allows(permission, origin));
  session.setDevicePermissionHandler(() => false);
}
