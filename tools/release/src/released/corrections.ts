import assert from 'node:assert/strict';
import type { Folder } from '../folder.js';

/** Results that the release's manual shows and that were wrong. Each is listed in docs/upgrading.md. */
const corrections = [
  {
    // Without this member, a class from an XSD loses xsi:schemaLocation.
    page: 'docs/schemas-in.md',
    after: 'id?: bigint;\n',
    add: '//   @field(t.optional(t.record(t.string)), { id: 100, xml: { details: true } }) xmlDetails?: Record<string, string>;\n',
  },
];

export function correctManual(release: Folder): void {
  for (const { page, after, add } of corrections) {
    const parts = release.read(page).split(after);
    assert.equal(parts.length, 2, `${page} must have ${JSON.stringify(after)} once`);
    release.write(page, parts.join(after + add));
  }
}
