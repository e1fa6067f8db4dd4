import { webContents, type MediaAccessPermissionRequest, type Session } from 'electron';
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

/** A capture of the screen or of a window is asked for as `media` too, with no camera or microphone named. */
const isCapture = (permission: string, request: object) =>
  permission === 'media' && !(request as MediaAccessPermissionRequest).mediaTypes?.length;

/** The desk and the practice phone film each other's window. */
const isPractising = () => webContents.getAllWebContents().some((page) => appOf(page.getURL()) === 'phone');

export function denyPermissions(session: Session): void {
  session.setPermissionRequestHandler((_contents, permission, decide, request) => {
    decide(allows(permission, request.requestingUrl) && (!isCapture(permission, request) || isPractising()));
  });
  session.setPermissionCheckHandler((_contents, permission, origin) => allows(permission, origin));
  session.setDevicePermissionHandler(() => false);
}
