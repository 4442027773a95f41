import type { Position } from '../errors/error.js';

/** The line and column of `text[index]`. LF, CR and CRLF each end a line. */
export function positionIn(text: string, index: number): Position {
  let line = 1;
  let lineStart = 0;
  // The engine's search is many times faster than a loop over a long document.
  const before = text.slice(0, index);
  for (const ending of ['\n', '\r']) {
    for (let at = -1; (at = before.indexOf(ending, at + 1)) >= 0;) {
      if (ending === '\r' && text.charCodeAt(at + 1) === 0x0a) continue;
      line++;
      lineStart = Math.max(lineStart, at + 1);
    }
  }
  return { line, column: index - lineStart + 1 };
}
