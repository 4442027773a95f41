import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

/** Runs the work while no other process holds the lock file. A lock left by a killed process is taken over. */
export async function withLock<T>(file: string, work: () => T | Promise<T>): Promise<T> {
  mkdirSync(dirname(file), { recursive: true });
  while (!succeeds(() => writeFileSync(file, String(process.pid), { flag: 'wx' }), 'EEXIST')) {
    if (isAbandoned(file)) rmSync(file, { force: true });
    else await sleep(200);
  }
  try {
    return await work();
  } finally {
    rmSync(file, { force: true });
  }
}

function isAbandoned(file: string): boolean {
  let owner = 0;
  succeeds(() => (owner = Number(readFileSync(file, 'utf8'))), 'ENOENT');
  // Signal 0 only asks whether the process exists.
  return owner > 0 && !succeeds(() => process.kill(owner, 0), 'ESRCH');
}

function succeeds(action: () => unknown, expectedCode: string): boolean {
  try {
    action();
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === expectedCode) return false;
    throw error;
  }
}
