// A build of the phone app, read once and served from memory. No request ever names a path on the disk.
import { readFile } from 'node:fs/promises';
import type { RequestListener } from 'node:http';
import { extname, join } from 'node:path';
import { sha256Hex } from '../../core/crypto/hash.ts';
import { ChirographError } from '../../core/text/error.ts';
import { say } from './messages.ts';

const SUMS_FILE = 'sha256sums.txt';

const MEDIA_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.txt': 'text/plain; charset=utf-8',
  '.json': 'application/json',
  '.wasm': 'application/wasm',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
};

/** The page carries its own policy. These are what only a header can say. */
const HEADERS = {
  'Cache-Control': 'no-cache',
  'Content-Security-Policy': "frame-ancestors 'none'",
  'Permissions-Policy': 'camera=(self), microphone=(self), geolocation=(self)',
  'X-Content-Type-Options': 'nosniff',
};

export interface Site {
  readonly hash: string;
  readonly files: ReadonlyMap<string, Uint8Array>;
}

/** Reads the files that the build lists, and checks each against its hash. */
export async function readSite(folder: string): Promise<Site> {
  try {
    const sums = await readFile(join(folder, SUMS_FILE));
    const files = new Map<string, Uint8Array>([[SUMS_FILE, sums]]);
    for (const line of sums.toString().trimEnd().split('\n')) {
      const [hash, name = ''] = line.split('  ');
      const bytes = await readFile(join(folder, name));
      if (sha256Hex(bytes) !== hash) throw new Error(`${name} has changed.`);
      files.set(name, bytes);
    }
    return { hash: sha256Hex(sums), files };
  } catch (cause) {
    throw new ChirographError(say('notBuilt', { folder }), { cause });
  }
}

export function serving({ files }: Site): RequestListener {
  return ({ method, url = '/' }, response) => {
    const name = url.replace(/^\/|\?.*/g, '') || 'index.html';
    const bytes = files.get(name);
    if (method !== 'GET' && method !== 'HEAD')
      return void response.writeHead(405, { Allow: 'GET, HEAD' }).end();
    if (!bytes) return void response.writeHead(404).end();
    const type = MEDIA_TYPES[extname(name)] ?? 'application/octet-stream';
    response.writeHead(200, { ...HEADERS, 'Content-Type': type, 'Content-Length': bytes.length }).end(bytes);
  };
}
