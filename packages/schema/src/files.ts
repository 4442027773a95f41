import { type ErrorCode, PolywireError, type Position } from '@polywire/core';

/** Returns the content of a local file, or throws. The path is already resolved against the importing file. */
export type ReadFile = (path: string) => string | Uint8Array;

/** A place in a schema or a sample. */
export interface Location extends Position {
  readonly file: string;
}

export function faultAt(
  { file, line, column }: Location,
  reason: string,
  code: ErrorCode = 'invalid-model',
  cause?: unknown,
): PolywireError {
  return new PolywireError(code, `${file}: ${reason}`, { line, column, cause });
}

/** Adds the name of the file to what `read` throws. */
export function inFile<T>(file: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof PolywireError)) throw error;
    throw faultAt({ file, line: error.line, column: error.column }, error.reason, error.code, error);
  }
}

/** `from` is the place that asks for the file. */
export function readOrFail(readFile: ReadFile, path: string, from?: () => Location): string | Uint8Array {
  let data: unknown;
  let cause: unknown;
  try {
    data = readFile(path);
  } catch (error) {
    cause = error;
  }
  if (typeof data === 'string' || ArrayBuffer.isView(data)) return data as string | Uint8Array;
  const why = cause instanceof Error ? cause.message : 'readFile returned neither text nor bytes';
  throw faultAt(from?.() ?? { file: path }, `Cannot read ${from ? path : 'the file'}: ${why}`, 'invalid-model', cause);
}

/** A drive letter is no scheme, and `//host` or `\\host` is as remote as a URL. */
export function isUrl(location: string): boolean {
  return /^([a-z][a-z\d+.-]+:|[\\/]{2})/i.test(location);
}

/** `path`, seen from the file `from`. Windows takes forward slashes too. */
export function resolvePath(from: string, path: string): string {
  const joined = /^([\\/]|[a-z]:)/i.test(path) ? path : from.replace(/[^\\/]*$/, '') + path;
  const [root] = /^[\\/]*/.exec(joined)!;
  const parts: string[] = [];
  for (const part of joined.slice(root.length).split(/[\\/]+/)) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '.') parts.push(part);
  }
  return root + parts.join('/');
}
