import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export type Run = (program: string, args: string[], input?: Uint8Array) => SpawnSyncReturns<Buffer>;

/** Lets `use` run programs in a folder that holds just these files. */
export function among(files: readonly { name: string; text: string }[], use: (run: Run) => void): void {
  const cwd = mkdtempSync(join(tmpdir(), 'polywire-schema-'));
  try {
    for (const { name, text } of files) writeFileSync(join(cwd, name), text, { flag: 'wx' });
    use((program, args, input) => {
      const result = spawnSync(program, args, { cwd, input });
      // A program that has refused the schema does not read its input.
      if (result.status === null) throw new Error(`${program} did not run: ${result.error ?? result.signal}`);
      return result;
    });
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
