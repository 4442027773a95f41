import { fileURLToPath } from 'node:url';
import { bson } from '@polywire/bson';
import * as core from '@polywire/core';
import { json } from '@polywire/json';
import { msgpack } from '@polywire/msgpack';
import { xml } from '@polywire/xml';
import { build, transform } from 'esbuild';
import { describe, expect, test } from 'vitest';

const { define, t } = core;
const RENAMED = /Documents would contain .*, because the build has renamed a class/;

describe('a class is taken for renamed', () => {
  const program = `
    class Animal {}
    define(Animal, { abstract: true });
    class Cat extends Animal {}
    define(Cat);
    use(() => json(Animal).encode(new Cat()));`;

  function resultOf(code, scope = {}) {
    let encode;
    new Function('use', ...Object.keys(scope), code)((given) => (encode = given), ...Object.values(scope));
    return encode;
  }

  async function bundled(options) {
    const contents = `import { define } from '@polywire/core'; import { json } from '@polywire/json'; ${program}`;
    const resolveDir = fileURLToPath(new URL('.', import.meta.url));
    const tsconfig = fileURLToPath(new URL('../../../tsconfig.base.json', import.meta.url));
    const input = { stdin: { contents, resolveDir }, tsconfig, bundle: true, minify: true, write: false };
    return resultOf((await build({ ...input, ...options })).outputFiles[0].text);
  }

  test('where core was minified with it', async () => expect(await bundled({})).toThrow(RENAMED));

  test('not where the bundler keeps names', async () => {
    expect((await bundled({ keepNames: true }))()).toBe('{"$type":"Cat"}');
  });

  test('where it alone was minified', async () => {
    const { code } = await transform(program, { minify: true, format: 'iife' });
    expect(resultOf(code, { define, json })).toThrow(RENAMED);
  });
});

describe('a renamed class', () => {
  // As Rollup renames the second of two classes.
  const renamed = (options = {}, Base = class {}) =>
    define(
      class Item$1 extends Base {
        Kind = 'x';
      },
      { ...options, fields: { Kind: t.string } },
    );
  const baseOf = (options) => {
    const Base = define(class Base {}, { abstract: true, ...options });
    renamed({}, Base);
    return Base;
  };
  const holding = (type) => t.struct({ value: type }, { name: 'Holder' });

  test.each(
    Object.entries({
      'the value of a discriminator member': () => json(baseOf({ discriminator: 'Kind' })),
      'a JSON wrapper': () => json(renamed({ discriminator: { style: 'wrapper' } })),
      'a tag on every object': () => json(renamed(), { typeTags: 'objects' }),
      'the .NET name of a list': () => json(t.union(t.list(renamed()), t.string), { dialect: 'json-net' }),
      'a MessagePack wrapper': () => msgpack(renamed({ discriminator: { style: 'wrapper' } })),
      'a typeless list': () => msgpack(t.union(t.list(renamed()), t.string), { typeless: true }),
      'a required _t': () => bson(renamed({ bson: { required: true } })),
      'xsi:type': () => xml(holding(baseOf())),
      'xsi:type in a union': () => xml(holding(t.union(renamed(), t.string))),
      'the entry of a map': () => xml(holding(t.map(t.string, renamed()))),
    }),
  )('is refused as %s', (_, codec) => expect(codec).toThrow(RENAMED));

  test('is stored under a name or a tag of its own', () => {
    const Base = define(class Base {}, { abstract: true });
    const Tagged = renamed({ tag: 'item' }, Base);
    expect(json(Base).encode(new Tagged())).toBe('{"$type":"item","Kind":"x"}');
    const Named = renamed({ name: 'Item' });
    expect(xml(Named).encode(new Named())).toContain('<Item ');
  });
});
