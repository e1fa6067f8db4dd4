// The apps are served from chirograph://desk/ and chirograph://phone/. A file: page could read the whole disk.
import { protocol, type Session } from 'electron';
import { readFile } from 'node:fs/promises';
import { extname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { CONTENT_POLICY } from './guards/content-policy.ts';

export const SCHEME = 'chirograph';
const APPS = ['desk', 'phone'] as const;
export type AppName = (typeof APPS)[number];

const MEDIA_TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.wasm': 'application/wasm',
};

export const urlOf = (app: AppName): string => `${SCHEME}://${app}/`;
export const appOf = (url: string): AppName | undefined =>
  APPS.find((app) => `${url}/`.startsWith(urlOf(app)));

/** Call it before the app is ready. A secure origin is what lets a page use the camera and WebCrypto. */
export function registerScheme(): void {
  const privileges = { standard: true, secure: true, supportFetchAPI: true, codeCache: true };
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges }]);
}

/** A session is served one app's built files, and nothing else. */
export function serveApp(session: Session, app: AppName, policy = async () => CONTENT_POLICY): void {
  const folder = fileURLToPath(new URL(`../renderer/${app}`, import.meta.url));
  session.protocol.handle(SCHEME, async ({ url }) => {
    const { pathname } = new URL(url);
    const path = join(folder, pathname === '/' ? 'index.html' : pathname);
    const allowed = appOf(url) === app && path.startsWith(folder + sep);
    const body = allowed && (await readFile(path).catch(() => undefined));
    if (!body) return new Response(null, { status: 404 });
    const headers = {
      'Content-Type': MEDIA_TYPES[extname(path)] ?? 'application/octet-stream',
      'Content-Security-Policy': await policy(),
      'X-Content-Type-Options': 'nosniff',
    };
    return new Response(body, { headers });
  });
}
