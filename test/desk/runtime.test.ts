import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../support/cli.ts';

const SCRIPT = new URL('../../scripts/electron-runtime.ts', import.meta.url);
const hasOfficial = existsSync(new URL('../../node_modules/electron/path.txt', import.meta.url));

test.skipIf(hasOfficial)(
  'a fallback runtime with the wrong hash is refused, and leaves nothing behind',
  async () => {
    const mirror = createServer((_request, response) => response.writeHead(404).end());
    await once(mirror.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void mirror.close());
    const folder = scratchFolder();
    writeFileSync(join(folder, 'npm'), '#!/bin/sh\necho other > runtime.tgz\necho runtime.tgz\n', {
      mode: 0o755,
    });
    const env = {
      PATH: folder + delimiter + process.env.PATH,
      XDG_CACHE_HOME: folder,
      ELECTRON_MIRROR: `http://127.0.0.1:${mirror.address().port}/`,
    };
    const code = `await (await import('${SCRIPT.href}')).electronRuntime()`;
    const run = promisify(execFile)(
      process.execPath,
      ['--import', 'tsx', '--input-type=module', '-e', code],
      { env },
    );
    await expect(run).rejects.toMatchObject({
      stdout: expect.stringContaining('fit for tests and practice only'),
      stderr: expect.stringContaining('does not have its expected hash'),
    });
    expect(readdirSync(join(folder, 'chirograph'))).toEqual([]);
  },
);
