import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { SourceMap } from 'node:module';
import { excerptAt } from '../errors/excerpt.js';
import { Failure, type FailureDetails, messageOf } from '../errors/failure.js';
import { bundle } from './bundle.js';

export type Exports = ReadonlyMap<string, unknown>;

/** Runs the user's TypeScript or JavaScript. `specifier` is an absolute path or a package; `name` is for messages. */
export async function loadModule(specifier: string, name: string): Promise<Exports> {
  const { code, map } = await bundle(specifier, name);
  const source = Buffer.from(`${code}\n//# sourceURL=polywire-bundle`);
  const url = `data:text/javascript;base64,${source.toString('base64')}`;
  try {
    const { default: all } = (await importOrFail(url)) as { default: Record<string, unknown> };
    // The exports of CommonJS arrive as the default one.
    const members = typeof all.default === 'object' ? Object.entries(all.default ?? {}) : [];
    return new Map([...members, ...Object.entries(all)]);
  } catch (error) {
    const message = `Loading failed: ${messageOf(error).replaceAll(url, name)}`;
    throw new Failure('model', message, (await originOf(error, map)) ?? { file: name });
  }
}

/** Fails where the process has nothing left to wait for, and Node would end it without a word. */
async function importOrFail(url: string): Promise<unknown> {
  const loaded = new AbortController();
  const stalled = once(process, 'beforeExit', { signal: loaded.signal }).then(() =>
    Promise.reject(new Error('It awaits what never comes')),
  );
  return Promise.race([import(url), stalled]).finally(() => loaded.abort());
}

/** The innermost place in the user's files that an exception passed. */
async function originOf(error: unknown, map: string): Promise<FailureDetails | undefined> {
  const sourceMap = new SourceMap(JSON.parse(map));
  const stack = error instanceof Error ? (error.stack ?? '') : '';
  for (const [, row, place] of stack.matchAll(/polywire-bundle:(\d+):(\d+)/g)) {
    const entry = sourceMap.findEntry(Number(row) - 1, Number(place) - 1);
    // The compiler's helpers have no lines of their own.
    if (!('originalSource' in entry) || entry.generatedLine !== Number(row) - 1) continue;
    const file = decodeURIComponent(entry.originalSource);
    const position = { line: entry.originalLine + 1, column: entry.originalColumn + 1 };
    return { file, ...position, excerpt: await excerptAt(createReadStream(file), position).catch(() => undefined) };
  }
  return undefined;
}
