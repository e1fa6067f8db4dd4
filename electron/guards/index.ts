import type { App } from 'electron';
import { forbidNavigation } from './navigation.ts';
import { forbidPeerConnections, forbidRequests, silenceChromium } from './network.ts';
import { denyPermissions } from './permissions.ts';

/** Guards every session and page, whoever makes it. Call it before the app is ready. */
export function installGuards(app: App): void {
  silenceChromium(app.commandLine);
  app.on('session-created', (session) => {
    forbidRequests(session);
    denyPermissions(session);
  });
  app.on('web-contents-created', (_event, contents) => {
    forbidNavigation(contents);
    forbidPeerConnections(contents);
  });
}
