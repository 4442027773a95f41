import { PolywireError } from '@polywire/core';
import { plainFormat } from '@polywire/core/adapter';
import { expect, test } from 'vitest';
import { behaviours } from '../src/behaviours/index.js';
import { Kit } from '../src/kit.js';
import { check } from '../src/suite.js';

/** JSON whose printer changes each value with `fault`. */
function faulty(fault, holds = []) {
  return plainFormat({
    name: 'faulty',
    mediaType: 'application/json',
    data: 'text',
    holds,
    parse: (text) => JSON.parse(text),
    print: (value) => JSON.stringify(value, fault),
  });
}

function failures(format, settings = {}) {
  const kit = new Kit(format, { runs: 30, ...settings });
  return Object.values(behaviours)
    .flat()
    .filter((behaviour) => {
      try {
        check(behaviour, kit);
        return false;
      } catch {
        return true;
      }
    })
    .map(({ name }) => name);
}

const RANDOM = 'any mix of features keeps its values';

test('the suite fails a format that drops the subtype', () => {
  const failed = failures(faulty((key, value) => (key === '$type' ? undefined : value)));
  expect(failed).toContain('every level of a hierarchy keeps its class, whichever level is declared');
  expect(failed).toContain(RANDOM);
});

test('the suite fails a format that rounds int64', () => {
  const failed = failures(
    faulty((_, value) => (typeof value === 'bigint' ? Number(value).toFixed() : value), ['int64']),
  );
  expect(failed).toContain('int64s stay exact, as members and as items');
  expect(failed).not.toContain('int32s stay exact, as members and as items');
});

test('the suite fails a format that merges null and empty', () => {
  const failed = failures(faulty((_, value) => (Array.isArray(value) && value.length === 0 ? null : value)));
  expect(failed).toContain('missing, null, empty and one-item lists each stay what they were');
  expect(failed).toContain(RANDOM);
});

test('a declared inability excuses a clear refusal, but no wrong value', () => {
  const refusing = faulty((key, value) => {
    if (key === '$ref' && typeof value === 'string')
      throw new PolywireError('invalid-value', 'This format has no references');
    return value;
  });
  expect(failures(refusing)).toContain('shared objects and cycles keep their identity');
  expect(failures(refusing, { cannot: ['references'] })).toEqual([]);

  const emptying = faulty((_, value) => (value?.$ref ? { $values: [], $id: `copy ${Math.random()}` } : value));
  expect(failures(emptying, { cannot: ['references'] })).toContain('shared lists, sets and maps keep their identity');
});
