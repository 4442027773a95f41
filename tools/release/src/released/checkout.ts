import { mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Folder, repository } from '../folder.js';

/** The released commit. */
const RELEASE = '2f578534464526d4075fb72d785c611f83a200b5';

/** The release's files beside today's `node_modules`. */
export function checkOut(): Folder {
  const folder = Folder.temporary();
  const archive = join(folder.path, 'release.tar');
  repository.run('git', 'archive', '--output', archive, RELEASE);
  folder.run('tar', '-xf', archive);
  linkToday(folder, 'node_modules');
  return folder;
}

/** Makes a path in the folder lead to the same one in the repository. */
export function linkToday(folder: Folder, path: string): void {
  const link = join(folder.path, path);
  mkdirSync(dirname(link), { recursive: true });
  symlinkSync(join(repository.path, path), link, 'junction');
}

/** The release's test files whose text matches an extended regular expression. */
export function testsMatching(pattern: string): string[] {
  const found = repository.run('git', 'grep', '-lE', pattern, RELEASE, '--', '*.test.ts');
  return found.replaceAll(`${RELEASE}:`, '').trim().split('\n');
}

export function assertReleaseInHistory(): void {
  try {
    repository.run('git', 'cat-file', '-e', `${RELEASE}^{commit}`);
  } catch {
    throw new Error(`This clone lacks the released commit ${RELEASE}. If it is shallow, run \`git fetch --unshallow\``);
  }
}
