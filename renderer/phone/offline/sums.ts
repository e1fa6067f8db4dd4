/** Lists every other file of a build with its SHA-256, as `sha256sum` would. Its own hash is the build's. */
export const SUMS_FILE = 'sha256sums.txt';
export const WORKER_FILE = 'service-worker.js';
