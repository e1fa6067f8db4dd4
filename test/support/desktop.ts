// A desktop of the test's own: an X server, a real window manager, and keys and clicks that pass through both.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { vi } from 'vitest';

const SCREEN = { width: 1600, height: 1000 };

export async function startDesktop() {
  const size = `${SCREEN.width}x${SCREEN.height}x24`;
  const server = spawn('Xvfb', ['-displayfd', '1', '-screen', '0', size, '-nolisten', 'tcp', '-noreset'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const [number] = await once(server.stdout, 'data');
  const env = { DISPLAY: `:${String(number).trim()}` };
  const options = { env: { ...process.env, ...env }, encoding: 'utf8', stdio: 'pipe' };
  const manager = spawn('openbox', ['--sm-disable'], { ...options, stdio: 'ignore' });
  const xdotool = (...words) => execFileSync('xdotool', words.map(String), options).trim();
  await vi.waitFor(() => xdotool('get_num_desktops'), { timeout: 60_000, interval: 200 });

  return {
    env,
    xdotool,
    /** What the window manager manages, from the bottom of the stack to its top. */
    windows() {
      const read = (...words) => spawnSync('xprop', words, options).stdout;
      const ids = read('-root', '_NET_CLIENT_LIST_STACKING').match(/0x[0-9a-f]+/g) ?? [];
      return ids.map((id) => {
        const text = read('-id', id, '_NET_WM_NAME', '_NET_WM_STATE', '_NET_WM_PID');
        return {
          id,
          title: /_NET_WM_NAME.* = "(.*)"/.exec(text)?.[1],
          pid: Number(/_NET_WM_PID.* = (\d+)/.exec(text)?.[1]),
          fullScreen: text.includes('_NET_WM_STATE_FULLSCREEN') && !text.includes('_NET_WM_STATE_HIDDEN'),
        };
      });
    },
    stop() {
      manager.kill();
      server.kill();
    },
  };
}
