import type { Position } from '@polywire/core';
import { lenientDecoder } from '../io/encoding.js';
import type { Chunks } from '../io/input.js';
import type { Excerpt } from './failure.js';
import { REACH } from './report.js';

/** Enough UTF-16 units to tell whether there are more characters than are shown. */
const KEPT = 2 * REACH + 2;

/** The text around a position. A file may be one line of a gigabyte, so no more than that text is held. */
export async function excerptAt(chunks: Chunks, { line, column = 1 }: Position): Promise<Excerpt | undefined> {
  if (line === undefined) return undefined;
  let [before, after, length] = ['', '', 0];
  for await (const piece of piecesOfLine(textOf(chunks), line)) {
    const split = Math.max(0, column - 1 - length);
    before = (before + piece.slice(0, split)).slice(-KEPT);
    after += piece.slice(split, split + KEPT);
    length += piece.length;
    if (after.length >= KEPT) break;
  }
  return length === 0 ? undefined : { before, after };
}

async function* piecesOfLine(texts: AsyncIterable<string>, wanted: number): AsyncGenerator<string> {
  let line = 1;
  let afterReturn = false;
  for await (const text of texts) {
    const pieces = (afterReturn && text.startsWith('\n') ? text.slice(1) : text).split(/\r\n?|\n/);
    if (text !== '') afterReturn = text.endsWith('\r');
    yield pieces[wanted - line] ?? '';
    line += pieces.length - 1;
    if (line > wanted) return;
  }
}

async function* textOf(chunks: Chunks): AsyncGenerator<string> {
  const step = 2 ** 16;
  let decoder: TextDecoder | undefined;
  for await (const chunk of chunks) {
    decoder ??= lenientDecoder(chunk);
    for (let i = 0; i < chunk.length; i += step) yield decoder.decode(chunk.subarray(i, i + step), { stream: true });
  }
  yield decoder?.decode() ?? '';
}
