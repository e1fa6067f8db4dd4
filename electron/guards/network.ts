// Chromium has no network here. What the operator configures (a relay, a timestamp authority, a central store) is
// reached from the main process by Node, which these switches do not touch.
import type { CommandLine, Session, WebContents } from 'electron';
import { SCHEME } from '../scheme.ts';

const LOCAL_PROTOCOLS = [`${SCHEME}:`, 'blob:', 'data:'];

/** Stops the traffic that Chromium starts by itself, which no request filter sees. */
export function silenceChromium(commandLine: CommandLine): void {
  commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND');
  commandLine.appendSwitch('no-proxy-server');
  commandLine.appendSwitch('disable-background-networking');
  commandLine.appendSwitch('disable-component-update');
  commandLine.appendSwitch('disable-domain-reliability');
}

export function forbidRequests(session: Session): void {
  session.webRequest.onBeforeRequest(({ url }, decide) => {
    decide({ cancel: !LOCAL_PROTOCOLS.some((protocol) => url.startsWith(protocol)) });
  });
  // The spell checker downloads a dictionary for each of its languages, even while it is off.
  session.setSpellCheckerEnabled(false);
  session.setSpellCheckerLanguages([]);
}

/** WebRTC passes by the request filter and the content security policy. The resolver's rule stops its TCP. */
export function forbidPeerConnections(contents: WebContents): void {
  contents.setWebRTCIPHandlingPolicy('disable_non_proxied_udp');
}
