export { locate, within } from './errors/path.js';
export { choices, describe, invalidValue, quote, wrongType } from './errors/wording.js';
export { limitExceeded } from './limits.js';
export { decodeText, sniffEncoding, strictDecoder } from './text/encoding.js';
export { positionIn } from './text/position.js';
