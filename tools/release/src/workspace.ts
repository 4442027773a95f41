import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly main?: string;
  readonly exports?: Record<string, string | { types?: string; import?: { types: string } }>;
  readonly dependencies?: Record<string, string>;
  readonly devDependencies?: Record<string, string>;
}

export interface Package {
  /** Without the scope. */
  readonly name: string;
  readonly folder: string;
  readonly manifest: Manifest;
}

export const root = fileURLToPath(new URL('../../..', import.meta.url));

export const manifestIn = (folder: string): Manifest => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

export function packagesIn(workspace: string): readonly Package[] {
  return readdirSync(join(workspace, 'packages'))
    .sort()
    .map((name) => {
      const folder = join(workspace, 'packages', name);
      return { name, folder, manifest: manifestIn(folder) };
    });
}

export const packages = packagesIn(root);

/** The library that each format brings with it. */
export const formats = {
  json: undefined,
  xml: 'fast-xml-parser',
  msgpack: 'msgpackr',
  protobuf: 'protobufjs',
  bson: 'bson',
} as const;
