// Installs the dependencies unless those of the lock file are there already, so that every script works alone.
// An argument names the folder of a tool that has a lock file of its own.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const root = new URL(`../../${process.argv[2] ?? '.'}/`, import.meta.url);

function packagesIn(lockFile) {
  const file = new URL(lockFile, root);
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')).packages : {};
}

// npm's own record of node_modules, whichever command has filled it.
const installed = packagesIn('node_modules/.package-lock.json');
const isComplete = Object.entries(packagesIn('package-lock.json')).every(([path, { version, optional }]) =>
  path in installed ? installed[path].version === version : optional || path === '',
);

if (!isComplete) {
  console.log('Installing dependencies…');
  const { status } = spawnSync('npm ci --include=dev --ignore-scripts', { cwd: root, stdio: 'inherit', shell: true });
  process.exitCode = status ?? 1;
}
