import { define, override, t } from '@polywire/core';
import { describe, expect, test } from 'vitest';
import { plainJson } from './plain-json.js';

describe('variants', () => {
  const Size = t.enum(['small', 'large'], { variants: { old: { names: { small: 'S' } } } });
  class Item {
    id = 1;
    note = 'n';
    size = 'small';
  }
  define(Item, {
    variants: { old: { discriminator: 'kind' } },
    fields: {
      id: {
        type: t.int32,
        variants: {
          'plain-json': { name: 'ID' },
          old: { type: t.convert(t.string, { encode: String, decode: Number }) },
        },
      },
      note: { type: t.string, variants: { old: false } },
      size: Size,
    },
  });
  class Book extends Item {
    pages = 2;
  }
  define(Book, { variants: { old: { tag: 'b' }, alone: { inherits: false } }, fields: { pages: t.int32 } });

  test("a codec takes that of its format's name", () => {
    expect(plainJson(Item).encode(new Item())).toBe('{"ID":1,"note":"n","size":"small"}');
  });

  test('one changes the types, members, tags and enum names', () => {
    expect(plainJson(Item, { variant: 'old' }).encode(new Book())).toBe('{"kind":"b","id":"1","size":"S","pages":2}');
  });

  test('a misspelt option in one is refused', () => {
    expect(() => t.struct({ a: { type: t.int32, variants: { old: { aliasses: ['b'] } } } })).toThrow(
      /Did you mean aliases/,
    );
  });

  test('overrides go over them', () => {
    const overrides = [override(Item, { fields: { id: { name: 'key' } }, only: ['id'] })];
    expect(plainJson(Item, { overrides }).encode(new Item())).toBe('{"key":1}');
  });

  test('a class that does not inherit has its own members alone, and is no subtype', () => {
    expect(plainJson(Book, { variant: 'alone' }).encode(new Book())).toBe('{"pages":2}');
    expect(() => plainJson(Item, { variant: 'alone' }).encode(new Book())).toThrow(/Book/);
  });
});
