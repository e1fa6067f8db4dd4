// Holds one whole build, checked file by file, and serves nothing else. A new build waits until every window of
// the old one has closed, or until the only window asks for it, so code never changes under a ceremony.
import { SUMS_FILE } from './sums.ts';

/** The build's files, but for this one and the list itself, each with its subresource integrity. */
declare const FILES: Record<string, string>;
/** The list as far as it covers `FILES`, and that text's hash. */
declare const SUMS: string;
declare const BUILD: string;

// TypeScript's worker types cannot be loaded beside the DOM's, so the few that are needed are stated here.
interface WorkerEvent extends MessageEvent {
  readonly request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}
declare const self: {
  readonly registration: ServiceWorkerRegistration;
  readonly clients: { claim(): Promise<void>; matchAll(options: object): Promise<{ url: string }[]> };
  skipWaiting(): Promise<void>;
  addEventListener(type: string, listener: (event: WorkerEvent) => void): void;
};

const { scope } = self.registration;
const PREFIX = `chirograph ${scope} `;
const CACHE = PREFIX + BUILD;

self.addEventListener('install', (event) => event.waitUntil(storeBuild()));
self.addEventListener('activate', (event) => event.waitUntil(takeOver()));
self.addEventListener('message', (event) => event.waitUntil(updateIfAlone(event.ports[0])));
self.addEventListener('fetch', (event) => {
  const address = event.request.url.replace(/[?#].*/, '');
  const name = address === scope ? 'index.html' : address.slice(scope.length);
  if (address.startsWith(scope) && (name === SUMS_FILE || Object.hasOwn(FILES, name)))
    event.respondWith(serve(name));
});

async function storeBuild(): Promise<void> {
  const cache = await caches.open(CACHE);
  await Promise.all(
    [SUMS_FILE, ...Object.keys(FILES)].map(async (name) => cache.put(scope + name, await download(name))),
  );
}

async function download(name: string): Promise<Response> {
  const response = await fetch(scope + name, { cache: 'no-cache', integrity: FILES[name] });
  const body = await response.blob();
  if (!response.ok || (name === SUMS_FILE && !(await body.text()).startsWith(SUMS))) {
    throw new Error(`${name} is not of this build.`);
  }
  // Some hosts redirect index.html, and a browser will not open a page from a redirected response.
  return new Response(body, { headers: response.headers });
}

async function takeOver(): Promise<void> {
  const stale = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(stale.map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function serve(name: string): Promise<Response> {
  return (await caches.match(scope + name, { cacheName: CACHE, ignoreVary: true })) ?? download(name);
}

async function updateIfAlone(reply: MessagePort | undefined): Promise<void> {
  const windows = await self.clients.matchAll({ type: 'window', includeUncontrolled: true });
  const alone = windows.filter(({ url }) => url.startsWith(scope)).length <= 1;
  reply?.postMessage(alone);
  if (alone) await self.skipWaiting();
}
