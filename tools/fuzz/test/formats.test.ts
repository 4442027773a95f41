import { expect, test } from 'vitest';
import { targets } from '../src/formats/index.js';
import { coverPairs } from '../src/pairs.js';
import { Run } from '../src/run.js';
import { reportsOf } from '../src/shrink.js';

const seed = Number(process.env.POLYWIRE_SEED ?? 1);

// jsonValue and bsonDocument share most of their code with these, and are left to `npm run fuzz`.
test.each(['json', 'xml', 'msgpack', 'protobuf', 'bson'])(
  '%s: every pair of features meets, and each value is refused or comes back the same',
  async (name) => {
    const run = new Run(targets[name], seed);
    const { pairs, gaps } = await coverPairs(run);
    expect((await reportsOf(run.failing, 3)).join('\n')).toBe('');
    expect(gaps).toEqual([]);
    expect(pairs).toBeGreaterThan(8000);
    expect(run.values.same).toBeGreaterThan(2 * run.values.refused);
  },
  600_000,
);
