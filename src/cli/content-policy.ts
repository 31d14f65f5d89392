/** The strictest policy under which all of the app works. `connect-src` is open for hosted links. */
export const CONTENT_POLICY = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "img-src 'self' blob: data:",
  'media-src blob:',
  'connect-src * data:',
  "object-src 'none'",
  "base-uri 'none'",
].join('; ');
