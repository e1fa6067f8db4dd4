// The built desk in real Electron, with a scratch home folder and a webcam that plays a file.
import { _electron } from '@playwright/test';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, afterEach } from 'vitest';
import { electronRuntime, sandboxSwitches } from '../../scripts/electron-runtime.ts';

const MAIN = fileURLToPath(new URL('../../dist/electron/main.js', import.meta.url));
const PRACTICE_DESK = { name: 'Front desk', practice: true };

const scratch = mkdtempSync(join(tmpdir(), 'chirograph-desk-'));
const running = new Set();
let runtime;

afterAll(async () => {
  await Promise.all([...running].map((desk) => desk.close()));
  rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
});

afterEach(async ({ task }) => {
  if (task.result?.state !== 'fail') return;
  for (const { page } of running)
    console.log(`The desk shows:\n${await page.locator('body').innerText().catch(String)}`);
});

export const scratchHome = () => mkdtempSync(join(scratch, 'home-'));

/** One grey frame: a camera that sees nothing yet. */
function blankFilm(path) {
  const header = 'YUV4MPEG2 W320 H240 F5:1 Ip A1:1 C420jpeg\nFRAME\n';
  writeFileSync(path, Buffer.concat([Buffer.from(header), Buffer.alloc(320 * 240 * 1.5, 128)]));
}

/**
 * `settings` go over those of a practice desk, unless the home has some already; null leaves the first run to do.
 * `webcam: false` is a machine with no camera.
 */
export async function launchDesk({
  home = scratchHome(),
  settings = {},
  env = {},
  args = [],
  webcam = true,
} = {}) {
  const settingsFile = join(home, 'settings.json');
  if (settings && !existsSync(settingsFile)) {
    writeFileSync(settingsFile, JSON.stringify({ ...PRACTICE_DESK, ...settings }));
  }
  const camera = join(mkdtempSync(join(scratch, 'camera-')), 'webcam.y4m');
  blankFilm(camera);
  const fakeCamera = webcam
    ? ['--use-fake-device-for-media-stream', `--use-file-for-fake-video-capture=${camera}`]
    : ['--use-fake-device-for-media-stream=device-count=0'];
  runtime ??= electronRuntime();
  const app = await _electron.launch({
    executablePath: (await runtime).executable,
    args: [...sandboxSwitches(), '--disable-gpu', ...fakeCamera, ...args, MAIN],
    env: { ...process.env, CHIROGRAPH_HOME: home, ...env },
    timeout: 120_000,
  });
  app.context().setDefaultTimeout(Number(process.env.CHIROGRAPH_TEST_PATIENCE_MS ?? 90_000));
  const desk = {
    app,
    page: await app.firstWindow(),
    home,
    camera,
    /** Answers the system's save dialogs, which no test can click. */
    nextSave: (filePath) =>
      app.evaluate(({ dialog }, filePath) => {
        dialog.showSaveDialog = async () => ({ canceled: false, filePath });
      }, filePath),
    nextFolder: (path) =>
      app.evaluate(({ dialog }, path) => {
        dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [path] });
      }, path),
    /** Answers the system's questions from now on. Resolves with a way to read what they said. */
    async nextQuestions(allow) {
      await app.evaluate(({ dialog }, allow) => {
        globalThis.questions = [];
        dialog.showMessageBox = async (_window, { message, cancelId }) => {
          globalThis.questions.push(message);
          return { response: allow ? 1 - cancelId : cancelId };
        };
      }, allow);
      return () => app.evaluate(() => globalThis.questions);
    },
    async close() {
      if (running.delete(desk)) await app.close();
    },
    /** A power cut, as far as the desk can tell. */
    async kill() {
      running.delete(desk);
      const exited = new Promise((resolve) => app.process().once('exit', resolve));
      process.kill(await app.evaluate(() => process.pid), 'SIGKILL');
      await exited;
    },
  };
  running.add(desk);
  return desk;
}
