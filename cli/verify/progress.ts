const WIDTH = 30;
const REDRAW_MS = 100;

/** A bar on standard error, drawn only when that is a terminal. */
export function progressBar(total: number): { draw(done: number): void; clear(): void } {
  const visible = process.stderr.isTTY && total > 1;
  let drawnAt = 0;
  return {
    draw(done) {
      if (!visible || Date.now() - drawnAt < REDRAW_MS) return;
      drawnAt = Date.now();
      const bar = '█'.repeat(Math.floor((WIDTH * done) / total)).padEnd(WIDTH, '░');
      process.stderr.write(`\r${bar} ${done}/${total}`);
    },
    clear() {
      if (visible && drawnAt > 0) process.stderr.write('\r\x1b[K');
      drawnAt = 0;
    },
  };
}
