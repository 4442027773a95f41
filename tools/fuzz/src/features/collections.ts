import type { Draft, Feature } from '../draft/draft.js';
import type { Sampler } from '../draft/sampler.js';
import { collection, int32, list, nullable, type Shape } from '../draft/shape.js';
import { arrayOf, objectOf, quote, type Source } from '../draft/source.js';
import { type, wrapper } from './define.js';
import { anyScalar, GUID, HOSTILE_NAMES } from './scalars.js';

export function set(item: Shape): Shape {
  return collection(`t.set(${item.type})`, 'list', item, (sampler) => `new Set(${arrayOf(distinct(item, sampler))})`);
}

export function map(key: Shape, item: Shape, keys = (sampler: Sampler): Source[] => distinct(key, sampler)): Shape {
  return collection(
    `t.map(${key.type}, ${item.type})`,
    'map',
    item,
    (sampler) => `new Map(${arrayOf(keys(sampler).map((each) => `[${each}, ${item.value(sampler)}]`))})`,
  );
}

export function record(item: Shape): Shape {
  return collection(`t.record(${item.type})`, 'map', item, (sampler) => {
    const keys = new Set(sampler.several(() => sampler.dice.pick(sampler.dice.oneIn(2) ? HOSTILE_NAMES : ['a', 'm1'])));
    return objectOf([...keys].map((key) => [key, item.value(sampler)]));
  });
}

export function tuple(items: readonly Shape[]): Shape {
  const type = `t.tuple(${items.map((item) => item.type).join(', ')})`;
  return { type, kind: 'other', value: (sampler) => arrayOf(items.map((item) => item.value(sampler))) };
}

const distinct = (shape: Shape, sampler: Sampler): Source[] => [
  ...new Set(sampler.several(() => shape.value(sampler))),
];

const isKey = ({ kind, nullable }: Shape): boolean => kind === 'scalar' && !nullable;

/** Two keys that a `Map` or a `Set` holds apart, and that may be stored alike. */
const EQUAL_KEYS: readonly (readonly [type: Source, first: Source, second: Source])[] = [
  ['t.date', 'new Date(0)', 'new Date(0)'],
  ['t.decimal', 'new Decimal("1.0")', 'new Decimal("1.0")'],
  ['t.decimal', 'new Decimal("1.0")', 'new Decimal("1.00")'],
  ['t.bytes', 'Uint8Array.of(1)', 'Uint8Array.of(1)'],
  ['t.timeSpan', 'new TimeSpan(1n)', 'new TimeSpan(1n)'],
  ['t.guid', quote(GUID), quote(GUID.toUpperCase())],
  ['t.float32', '0.1', 'Math.fround(0.1)'],
  ['t.convert(t.string, { encode: (key) => key.trim(), decode: (key) => key })', '" a"', '"a"'],
];

function withEqualKeys(item: Shape, draft: Draft): Shape {
  const { dice } = draft;
  const [type, first, second] = dice.pick(EQUAL_KEYS);
  const alone = type === 't.guid' ? first : second;
  const keys = (sampler: Sampler): Source[] => (sampler.full ? [alone] : [first, second]);
  // A converter that is written out twice is two types, which share no value.
  const key: Shape = { type: draft.name(type), kind: 'scalar', value: () => alone };
  if (dice.oneIn(2)) return map(key, item, keys);
  return tuple([item, { ...set(key), value: (sampler) => `new Set(${arrayOf(keys(sampler))})` }]);
}

export const collectionFeatures: Feature[] = [
  wrapper('nullable', nullable),
  wrapper('list', (item) => list(item)),
  wrapper('stack', (item) => list(item, 'stack')),
  wrapper('set', set),
  wrapper('record', record),
  wrapper('map', (item, draft) => map(isKey(item) ? item : anyScalar(draft), item)),
  wrapper('equal keys', withEqualKeys),
  type('tuple', (draft) => tuple(draft.dice.shuffle([draft.take(), nullable(int32)]))),
  type('separated', (draft) => {
    const item = anyScalar(draft);
    const type = `t.separated(${item.type}, ${draft.dice.pick(['","', '" "'])})`;
    // It is stored as a string, and so has no identity.
    return { type, kind: 'other', value: (sampler) => arrayOf(sampler.several(() => item.value(sampler))) };
  }),
];
