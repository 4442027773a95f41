import { define, isSet, t, unset } from '@polywire/core';
import { describe, expect, test } from 'vitest';
import { plainJson } from './plain-json.js';

class Layer {
  extent = 4096;
  tags = [];

  constructor() {
    unset(this, 'extent');
  }
}
define(Layer, {
  fields: {
    extent: { type: t.int32, default: 4096, presence: true },
    tags: { type: t.list(t.string), default: () => [], presence: true },
  },
});

describe.each([true, false])('a member with presence (generateCode: %s)', (generateCode) => {
  const codec = plainJson(Layer, { generateCode, omitDefaults: true });

  test('shows its default while it is missing, and stays missing', () => {
    const layer = codec.decode('{}');
    expect({ ...layer }).toEqual({ extent: 4096, tags: [] });
    expect([isSet(layer, 'extent'), isSet(layer, 'tags')]).toEqual([false, false]);
    expect(codec.encode(layer)).toBe('{}');
  });

  test('is written at its default once it was read or assigned, until it is unset', () => {
    expect(codec.encode(codec.decode('{"extent":4096}'))).toBe('{"extent":4096}');
    const layer = new Layer();
    expect(codec.encode(layer)).toBe('{"tags":[]}');
    layer.extent = 4096;
    unset(layer, 'tags');
    expect(codec.encode(layer)).toBe('{"extent":4096}');
  });
});

test('presence needs a default and a class', () => {
  expect(() => plainJson(t.struct({ a: { type: t.int32, default: 1, presence: true } }))).toThrow('presence needs');
  expect(() => unset(new Layer(), 'other')).toThrow('other is not a field of Layer with presence');
});
