// Checks what would be published.
import assert from 'node:assert/strict';
import { check } from './check.js';
import { repository } from './folder.js';
import { pack } from './tarballs.js';
import { manifestIn, packages, root } from './workspace.js';

const tarballOf = pack();

for (const { name, manifest } of packages) {
  const tarball = tarballOf(name);
  await check(`${manifest.name} has a README and the licence`, () => {
    assert.ok(repository.run('tar', '-xzOf', tarball, 'package/README.md').startsWith(`# ${manifest.name}\n`));
    assert.ok(repository.run('tar', '-xzOf', tarball, 'package/LICENSE').startsWith(repository.read('LICENSE')));
  });
  await check(`${manifest.name} passes publint`, () => repository.exec('publint', 'run', tarball, '--strict'));
  await check(`${manifest.name} passes are-the-types-wrong`, () => {
    const profile = manifest.main === undefined ? 'esm-only' : 'strict';
    repository.exec('attw', tarball, '--profile', profile, '--no-definitely-typed');
  });
}

// In an install from git the packages are links into the root package, and npm installs nothing for a link.
await check('the root package depends on every package and on exactly their libraries', () => {
  const needed = packages.flatMap(({ name, manifest }) => [
    `${manifest.name} file:packages/${name}`,
    ...listOf({ ...manifest.dependencies, ...manifest.devDependencies }).filter((it) => !it.startsWith('@polywire/')),
  ]);
  assert.deepEqual(new Set(listOf(manifestIn(root).dependencies)), new Set(needed));
});

function listOf(dependencies: Record<string, string> = {}): string[] {
  return Object.entries(dependencies).map((entry) => entry.join(' '));
}
