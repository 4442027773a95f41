// Compares each package's api.txt with its built declarations, after rewriting it if --write is given.
import assert from 'node:assert/strict';
import { check } from '../check.js';
import { repository } from '../folder.js';
import { packages } from '../workspace.js';
import { listingOf } from './listing.js';

for (const each of packages) {
  const listing = await listingOf(each);
  if (listing === undefined) continue;
  const file = `packages/${each.name}/api.txt`;
  if (process.argv.includes('--write')) repository.write(file, listing.text);
  await check(file, () => {
    assert.ok(listing.untyped.length === 0, `There is an any in ${listing.untyped.join(', ')}`);
    assert.ok(repository.read(file) === listing.text, 'It is out of date. Run `npm run api` and review the change');
  });
}
