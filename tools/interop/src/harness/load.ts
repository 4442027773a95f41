import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Case } from '../case.js';
import { casesFolder, namesIn } from './files.js';
import type { Peer } from './peers.js';

/** Makes local time UTC+2, as it is in the C# harness. The sign in these zone names is inverted. */
export function pinTimeZone(): void {
  process.env.TZ = 'Etc/GMT-2';
}

/** The cases that the files directly in the peer's folder export by default. */
export async function loadCases(peer: Peer, root: string = casesFolder): Promise<Case[]> {
  const folder = join(root, peer.name);
  const cases = new Map<string, Case>();
  for (const file of namesIn(folder).filter((name) => name.endsWith('.ts'))) {
    const module = (await import(pathToFileURL(join(folder, file)).href)) as { default?: unknown };
    if (!Array.isArray(module.default))
      throw new Error(`${peer.name}/${file} must export an array of cases by default.`);
    for (const found of module.default as Case[]) {
      if (cases.has(found.name)) throw new Error(`${peer.name}/${file} repeats the case name "${found.name}".`);
      cases.set(found.name, found);
    }
  }
  return [...cases.values()];
}
