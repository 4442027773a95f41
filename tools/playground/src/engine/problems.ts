import { PolywireError } from '@polywire/core';
import type { Problem } from '../protocol.js';

export function problemOf(error: unknown): Problem {
  if (!(error instanceof PolywireError)) return { reason: String(error) };
  const { reason, path, line, column, offset } = error;
  return { reason, path: path === '$' ? undefined : path, line, column, offset };
}

/** The schema package starts each reason with the path of a file. */
export function problemInFiles(error: unknown, namesByPath: ReadonlyMap<string, string>): Problem {
  const problem = problemOf(error);
  const [path, file] = [...namesByPath].find(([path]) => problem.reason.startsWith(`${path}: `)) ?? [];
  return path === undefined ? problem : { ...problem, file, reason: problem.reason.slice(path.length + 2) };
}
