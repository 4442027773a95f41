import type { Feature } from '../draft/draft.js';
import type { Sampler } from '../draft/sampler.js';
import { arrayOf, objectOf, quote, type Source } from '../draft/source.js';
import { type } from './define.js';
import { HOSTILE_NAMES } from './scalars.js';

const PLAIN = ['null', 'true', '""', '" a\\n"', '"1"', '0', '-1', '1.5', '2 ** 32', '1700000000000', '2 ** 53', '1e21'];

// None is a bigint or a Decimal that a number holds, or a Map with string keys alone: those may merge with their twins.
const EXACT = [
  ...[
    '-0',
    '5e-324',
    '0.1 + 0.2',
    'NaN',
    '9007199254740993n',
    '2n ** 64n - 1n',
    'new Decimal("0.1234567890123456789012")',
  ],
  ...['new Date(1500)', 'DateTime.parse("2020-01-02T03:04:05.1234567Z")', 'new TimeSpan(1n)', 'Uint8Array.of(1)'],
  ...['new Map([[1, "a"], ["1", "b"]])'],
];

function dynamic(name: string, leaves: readonly Source[], keys: readonly string[]): Feature {
  function value(sampler: Sampler, depth = 0): Source {
    const { dice } = sampler;
    if (depth === 2 || dice.oneIn(2)) return dice.pick(leaves);
    const items = sampler.several(() => value(sampler, depth + 1));
    const names = dice.shuffle(keys);
    return dice.oneIn(2) ? arrayOf(items) : objectOf(items.map((item, i) => [names[i]!, item]));
  }
  return type(name, () => ({ type: 't.dynamic', kind: 'other', nullable: true, value }));
}

export const dynamicFeatures: Feature[] = [
  dynamic('dynamic', PLAIN, ['a', 'b', 'c']),
  dynamic('dynamic exact values', EXACT, ['a', 'b', 'c']),
  dynamic('dynamic hostile keys', ['1', ...['1', 'C1'].map(quote)], HOSTILE_NAMES),
];
