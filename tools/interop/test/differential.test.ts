import { describe, expect, test } from 'vitest';
import { literal } from '../src/differential/csharp/values.js';
import { drawModel } from '../src/differential/draw/models.js';
import { Random } from '../src/differential/draw/random.js';
import { plainKinds } from '../src/differential/model.js';
import { buildScalar } from '../src/differential/polywire/values.js';
import { profiles } from '../src/differential/profiles/index.js';
import { chainOf, membersOf, partsOf } from '../src/differential/queries.js';
import { drawSample } from '../src/differential/sample.js';

const models = (limits = []) => Array.from({ length: 40 }, (_, seed) => drawModel(new Random(`${seed}`), 'N', limits));
const kindsIn = (drawn) =>
  new Set(drawn.flatMap(membersOf).flatMap(({ shape }) => partsOf(shape).map(({ kind }) => kind)));

describe('random models', () => {
  test.each([...profiles])('for %s depend on the seed and the number alone', (_, profile) => {
    const written = (seed, number) => {
      const { source, tested } = drawSample(profile, seed, number);
      return [source, tested.codec.encode(tested.value)];
    };
    const first = written(1, 1);
    expect(written(2, 1)).not.toEqual(first);
    expect(written(1, 1)).toEqual(first);
  });

  test('hold every kind of type', () => {
    const others = ['integer', 'float', 'enum', 'nullable', 'list', 'array', 'set', 'stack', 'map', 'object'];
    expect(kindsIn(models())).toEqual(new Set([...plainKinds, ...others]));
  });

  test('have up to four levels, abstract classes, interfaces and generics', () => {
    const classes = models().flatMap((model) => model.classes);
    expect(Math.max(...classes.map((found) => chainOf(found).length))).toBe(4);
    expect(new Set(classes.map(({ form }) => form))).toEqual(new Set(['concrete', 'abstract', 'interface']));
    expect(classes.some(({ argument, base }) => argument && base)).toBe(true);
  });

  test('leave out the types that a limit names, at any depth', () => {
    const kinds = kindsIn(models([{ reason: '', type: ({ kind }) => kind === 'guid' }]));
    expect([kinds.has('guid'), kinds.has('string')]).toEqual([false, true]);
  });
});

test.each([
  [{ kind: 'decimal', coefficient: -1250n, scale: 2 }, '-1250e-2m', '-12.50'],
  [
    { kind: 'integer', type: 'uint64', number: 2n ** 64n - 1n },
    '(ulong)(18446744073709551615)',
    '18446744073709551615',
  ],
  [{ kind: 'string', text: 'é"\\\n' }, '"\\u00e9\\u0022\\u005c\\u000a"', 'é"\\\n'],
  [
    { kind: 'dateTime', ticks: 864000000001n, zone: 'local' },
    'new DateTime(864000000001, DateTimeKind.Local)',
    '0001-01-02T00:00:00.0000001+02:00',
  ],
])('a drawn value is the same in C# and in JavaScript: %$', (value, csharp, text) => {
  expect([literal(value), String(buildScalar(value))]).toEqual([csharp, text]);
});
