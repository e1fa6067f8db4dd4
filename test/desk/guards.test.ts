import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { callMain, heading } from '../support/desk-steps.ts';
import { launchDesk, scratchHome } from '../support/desk.ts';

const DESK_URL = 'chirograph://desk/';
let desk, server, address, netLog;
let connections = 0;

beforeAll(async () => {
  server = createServer((_request, response) => response.end('reached')).on(
    'connection',
    () => connections++,
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  address = `http://127.0.0.1:${server.address().port}/`;
  netLog = join(scratchHome(), 'net-log.json');
  desk = await launchDesk({ args: [`--log-net-log=${netLog}`] });
  await heading(desk, 'Ready to sign');
});
afterAll(() => server.close());

describe('the page', () => {
  test('is sandboxed and isolated, and has only the bridge', async () => {
    const preferences = await desk.app.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
    );
    expect(preferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false });
    const reach = await desk.page.evaluate(() => [typeof require, typeof process, Object.keys(chirograph)]);
    expect(reach).toEqual(['undefined', 'undefined', ['call', 'listen']]);
  });

  test('runs no inline script', async () => {
    const outcome = await desk.page.evaluate(async () => {
      const refused = new Promise((resolve) => addEventListener('securitypolicyviolation', resolve));
      document.head.append(Object.assign(document.createElement('script'), { text: 'window.ran = true' }));
      return [(await refused).effectiveDirective, 'ran' in window];
    });
    expect(outcome).toEqual(['script-src-elem', false]);
  });

  test('reads its own files and no others', async () => {
    const file = join(desk.home, 'note.txt');
    writeFileSync(file, 'private');
    const paths = [
      '/index.html',
      '/../../electron/main.js',
      '/..%2f..%2felectron/main.js',
      'chirograph://phone/',
    ];
    const read = await desk.page.evaluate(
      (urls) =>
        Promise.all(
          urls.map((url) =>
            fetch(url).then(
              ({ ok }) => ok,
              () => false,
            ),
          ),
        ),
      [...paths, pathToFileURL(file).href],
    );
    expect(read).toEqual([true, false, false, false, false]);
  });

  test('is denied every permission but those it needs', async () => {
    const granted = await desk.page.evaluate(async () => {
      const names = ['camera', 'geolocation', 'notifications', 'clipboard-read', 'midi'];
      const states = await Promise.all(names.map((name) => navigator.permissions.query({ name })));
      return names.filter((_name, index) => states[index].state === 'granted');
    });
    expect(granted).toEqual(['camera']);
  });
});

describe('requests to the main process', () => {
  test.each([
    ['nothing', 'read', undefined, 'desk-main.unknownCall'],
    ['constructor', 'read', undefined, 'desk-main.unknownCall'],
    ['settings', 'toString', undefined, 'desk-main.unknownCall'],
    [7, 'read', undefined, 'desk-main.unknownCall'],
    ['settings', 'change', 'text', 'desk-main.badRequest'],
    ['settings', 'change', { minimum: 'most' }, 'desk-settings.badSetting'],
    ['settings', 'change', { keys: { pkcs11Modules: ['module.so'] } }, 'desk-main.badRequest'],
    ['keys', 'changePin', '../settings', 'desk-main.badRequest'],
    ['ceremony', 'takeAnswer', [1, 2], 'desk-main.badRequest'],
    ['ceremony', 'seal', {}, 'desk-ceremony.wrongStep'],
  ])('%s.%s(%j) is refused', async (feature, name, input, code) => {
    expect(await callMain(desk, feature, name, input)).toMatchObject({ ok: false, error: { code } });
  });

  test('from another window are refused, even with the same page and bridge', async () => {
    const preload = fileURLToPath(new URL('../../dist/electron/preload.cjs', import.meta.url));
    const reply = await desk.app.evaluate(
      async ({ BrowserWindow }, [preload, url]) => {
        const other = new BrowserWindow({ show: false, webPreferences: { preload } });
        await other.loadURL(url);
        return other.webContents
          .executeJavaScript('chirograph.call("settings", "read")')
          .finally(() => other.destroy());
      },
      [preload, DESK_URL],
    );
    expect(reply).toMatchObject({ ok: false, error: { code: 'desk-main.foreignSender' } });
    expect(await callMain(desk, 'settings', 'read')).toMatchObject({ ok: true });
  });
});

describe('the network', () => {
  test('is out of reach of the page, and of Chromium with no content policy in the way', async () => {
    const fromPage = await desk.page.evaluate(async (address) => {
      const socket = new Promise((resolve) =>
        Object.assign(new WebSocket(address.replace('http', 'ws')), {
          onerror: () => resolve(false),
          onopen: () => resolve(true),
        }),
      );
      return [
        await fetch(address, { mode: 'no-cors' }).then(
          () => true,
          () => false,
        ),
        await socket,
      ];
    }, address);
    const fromChromium = await desk.app.evaluate(
      ({ net }, address) => net.fetch(address).then(() => 'reached', String),
      address,
    );
    expect(fromPage).toEqual([false, false]);
    expect(fromChromium).toMatch(/ERR_BLOCKED_BY_CLIENT/);
    expect(connections).toBe(0);
  });

  test('is out of reach of WebRTC', async () => {
    const stun = createSocket('udp4');
    let packets = 0;
    await once(stun.on('message', () => packets++).bind(0, '127.0.0.1'), 'listening');
    const candidates = await desk.page.evaluate(
      async ([udp, tcp]) => {
        const connection = new RTCPeerConnection({
          iceServers: [
            { urls: `stun:127.0.0.1:${udp}` },
            { urls: `turn:127.0.0.1:${tcp}?transport=tcp`, username: 'test', credential: 'test' },
          ],
        });
        const found = [];
        const gathered = new Promise((resolve) => {
          connection.onicecandidate = ({ candidate }) =>
            candidate ? found.push(candidate.candidate) : resolve();
        });
        connection.createDataChannel('test');
        await connection.setLocalDescription();
        await gathered;
        return found;
      },
      [stun.address().port, server.address().port],
    );
    stun.close();
    expect([candidates, packets, connections]).toEqual([[], 0, 0]);
  });

  test('cannot be navigated to, in this window or a new one', async () => {
    const outcome = await desk.app.evaluate(async ({ BrowserWindow }, address) => {
      const { webContents } = BrowserWindow.getAllWindows()[0];
      const opened = await webContents.executeJavaScript(`open("${address}") !== null`, true);
      const asked = new Promise((resolve) => webContents.once('will-frame-navigate', resolve));
      await webContents.executeJavaScript(`void (location.href = "${address}")`, true);
      return [
        opened,
        (await asked).defaultPrevented,
        webContents.getURL(),
        BrowserWindow.getAllWindows().length,
      ];
    }, address);
    expect(outcome).toEqual([false, true, DESK_URL, 1]);
    expect(connections).toBe(0);
  });

  test('was not tried by Chromium on its own account, spell checker included', async () => {
    await desk.close();
    const log = readFileSync(netLog, 'utf8');
    expect(log).toContain('"events"');
    const asked = [...log.matchAll(/"(?:url|host)":"([^"]*)"/g)].map(([, url]) => url);
    // The tests above asked for their own server, which shows that the log records what is tried.
    const own = (url) => url.includes(`:${server.address().port}`);
    expect(asked.some(own)).toBe(true);
    expect(asked.filter((url) => !own(url))).toEqual([]);
  });
});
