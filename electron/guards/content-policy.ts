/** Sent with every file of the apps. Whatever is not named falls to `default-src`. */
export const CONTENT_POLICY = [
  "default-src 'none'",
  // The code reader and the sound modem are WebAssembly.
  "script-src 'self' 'wasm-unsafe-eval'",
  "worker-src 'self' blob:",
  "style-src 'self'",
  // Photos, and the pictures and fonts inside a PDF, are shown from memory.
  "img-src 'self' blob: data:",
  "font-src 'self' data:",
  "connect-src 'self'",
  "manifest-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

/** For a locked kiosk. A sandboxed page cannot print, download or open any of Chromium's own dialogs. */
export const LOCKED_POLICY = `${CONTENT_POLICY}; sandbox allow-scripts allow-same-origin allow-forms`;
