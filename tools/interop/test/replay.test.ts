import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { byteRuleBreach, readDifference, writeDocument } from '../src/harness/check.js';
import { casesFolder, fixturesFolder, namesIn, readBytes } from '../src/harness/files.js';
import { loadCases, pinTimeZone } from '../src/harness/load.js';
import { documentFile, peers } from '../src/harness/peers.js';

pinTimeZone();

test('every folder of cases or fixtures belongs to a peer', () => {
  const names = peers.map((peer) => peer.name).sort();
  expect(namesIn(fixturesFolder)).toEqual(names);
  expect(names).toEqual(expect.arrayContaining(namesIn(casesFolder)));
});

for (const peer of peers) {
  const cases = await loadCases(peer).catch((error) => {
    test(`the cases of ${peer.name} load`, () => Promise.reject(error));
    return [];
  });

  for (const tested of cases) {
    describe(`${peer.name} ${tested.name}`, () => {
      const fixture = () => readBytes(join(fixturesFolder, documentFile(peer, tested.name)));

      test('reads the expected value', async () => {
        expect(await readDifference(tested, fixture())).toBeUndefined();
      });

      if (peer.sameBytes && !tested.readOnly) {
        test(tested.bytesDiffer ? `writes other bytes: ${tested.bytesDiffer}` : 'writes the same bytes', async () => {
          expect(byteRuleBreach(peer, tested, fixture(), await writeDocument(tested))).toBeUndefined();
        });
      }
    });
  }
}
