import { existsSync, rmSync } from 'node:fs';
import { join, parse } from 'node:path';
import { firstByteDifference } from './compare.js';
import { namesIn, readBytes, save } from './files.js';
import type { Peer } from './peers.js';

export interface Drift {
  /** The name of the case. */
  readonly name: string;
  readonly file: string;
  readonly kind: 'changed' | 'missing' | 'stale';
}

/** How a peer's fixtures differ from the documents that .NET has just written. */
export function findDrift(fresh: string, fixtures: string, peer: Peer, namePart = ''): Drift[] {
  const entries = new Set([...namesIn(join(fresh, peer.name)), ...namesIn(join(fixtures, peer.name))]);
  return [...entries]
    .map((entry) => ({ name: parse(entry).name, file: `${peer.name}/${entry}` }))
    .filter(({ name }) => name.includes(namePart))
    .flatMap(({ name, file }): Drift[] => {
      if (!existsSync(join(fresh, file))) return [{ name, file, kind: 'stale' }];
      if (!existsSync(join(fixtures, file))) return [{ name, file, kind: 'missing' }];
      const changed = firstByteDifference(readBytes(join(fresh, file)), readBytes(join(fixtures, file)));
      return changed ? [{ name, file, kind: 'changed' }] : [];
    });
}

export function mendDrift(fresh: string, fixtures: string, { file, kind }: Drift): void {
  if (kind === 'stale') rmSync(join(fixtures, file));
  else save(join(fixtures, file), readBytes(join(fresh, file)));
}
