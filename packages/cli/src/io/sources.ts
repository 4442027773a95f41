import { type BigIntStats, fstatSync, statSync } from 'node:fs';
import { usageFailure } from '../errors/failure.js';

// A file is known by its device and its number, whatever links and spellings lead to it.

const sources = new Map<string, { name: string; role: string }>();

/** Keeps the command from writing over a file that it reads, or over the one behind a descriptor. */
export function protect(file: string | number, role: string, name = String(file)): void {
  const identity = identityOf(file);
  if (identity !== undefined && (role !== 'input' || !sources.has(identity))) sources.set(identity, { name, role });
}

/** Refuses to write over a file that is read. `own` is a document that may be replaced, by the same in its own format. */
export function refuseSource(target: string | number, own?: string | number): void {
  const identity = identityOf(target);
  const source = sources.get(identity!);
  // Standard output is written while the input is still read.
  const replacesOwn = typeof target === 'string' && own !== undefined && identity === identityOf(own);
  if (source === undefined || (replacesOwn && source.role === 'input')) return;
  const output = typeof target === 'string' ? target : 'Standard output';
  throw usageFailure(`${output} is the ${source.role} ${source.name}, which would be lost. Write to another file`);
}

function identityOf(file: string | number): string | undefined {
  let stats: BigIntStats;
  try {
    stats = typeof file === 'number' ? fstatSync(file, { bigint: true }) : statSync(file, { bigint: true });
  } catch {
    // Whoever opens it reports that.
    return undefined;
  }
  return stats.isFile() ? `${stats.dev} ${stats.ino}` : undefined;
}
