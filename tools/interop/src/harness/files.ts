import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';

export const casesFolder = fileURLToPath(new URL('../cases', import.meta.url));
export const dotnetFolder = fileURLToPath(new URL('../../dotnet', import.meta.url));
export const fixturesFolder = fileURLToPath(new URL('../../fixtures', import.meta.url));

export function namesIn(folder: string): string[] {
  return existsSync(folder) ? readdirSync(folder).sort() : [];
}

/** A plain Uint8Array, as a browser would have: slices of a Buffer are Buffers and share its memory. */
export function readBytes(path: string): Uint8Array {
  return new Uint8Array(readFileSync(path));
}

export function save(path: string, content: string | Uint8Array): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}
