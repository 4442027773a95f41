import { define, override, t } from '@polywire/core';
import { protobuf, protobufStream } from '@polywire/protobuf';
import { expect, test } from 'vitest';
import { bytes, failure, hex, make } from './support.js';

function family(baseOptions = {}, leafOptions = {}) {
  class Base {
    a = 0;
  }
  class Middle extends Base {}
  class Leaf extends Middle {}
  define(Base, { abstract: true, ...baseOptions, fields: { a: { type: t.int32, id: 8 } } });
  define(Middle, { id: 3 });
  define(Leaf, { id: 4, ...leafOptions });
  return { Base, Middle, Leaf };
}
const relayed = (codec, document) => hex(codec.encode(codec.decode(bytes(document))));

test('an unknown subtype is kept although its class ignores unknown members', () => {
  const { Base, Leaf } = family({ unknownMembers: 'ignore' });
  const options = { unknownMembers: 'keep', unknownSubtypes: 'keep', overrides: [override(Leaf, { known: false })] };
  expect(relayed(protobuf(Base, options), '1a022200')).toBe('1a022200');
});

test('an untagged union refuses an unknown subtype that it is asked to keep and would skip', () => {
  const { Base, Leaf } = family();
  const typeWith = (options) => t.union([t.string, Base], { ids: [1, 2], ...options });
  const document = hex(protobuf(typeWith()).encode(new Leaf()));
  const options = { unknownMembers: 'ignore', unknownSubtypes: 'keep', overrides: [override(Leaf, { known: false })] };
  expect(failure(() => relayed(protobuf(typeWith(), options), document)).code).toBe('unknown-subtype');
  expect(relayed(protobuf(typeWith(), { ...options, unknownMembers: 'keep' }), document)).toBe(document);
  expect(relayed(protobuf(typeWith({ discriminator: 'kind' }), options), document)).toBe(document);
});

test('a kept field goes back to its own message, though another has the same name', () => {
  const { Base } = family({ name: 'X' }, { name: 'X' });
  const relay = protobuf(Base, { unknownMembers: 'keep', overrides: [override(Base, { fields: { a: false } })] });
  expect(relayed(relay, '1a022200 4001')).toBe('1a0222004001');
});

test('only objects and unknown groups count as levels', () => {
  class Link {}
  const next = t.optional(t.union([t.lazy(() => Link), t.string]));
  define(Link, {
    id: 2,
    protobuf: { group: true },
    fields: { next: { type: next, id: 4, protobuf: { format: 'group' } } },
  });
  const chain = (length) => make(Link, length > 1 ? { next: chain(length - 1) } : {});
  const codec = protobuf(Link, { limits: { depth: 3 }, unknownMembers: 'ignore' });
  expect(codec.decode(codec.encode(chain(3)))).toStrictEqual(chain(3));
  expect(failure(() => codec.decode(protobuf(Link).encode(chain(4)))).code).toBe('limit-exceeded');
  expect(failure(() => codec.decode(bytes('0b0b0b 0c0c0c'))).code).toBe('limit-exceeded');
  expect(protobuf(Link).canDecode(protobuf(Link).encode(chain(500)))).toBe(true);
});

test('a running stream finds a subtype that is defined later', async () => {
  const { Base, Middle } = family();
  const stream = protobufStream(t.list(Base));
  class Late extends Base {}
  async function* chunks() {
    yield bytes('0a021a00');
    define(Late, { id: 5 });
    yield bytes('0a022a00');
  }
  const items = [];
  for await (const item of stream.read(chunks())) items.push(item);
  expect(items).toStrictEqual([new Middle(), new Late()]);

  class Later extends Base {}
  function* values() {
    yield* [new Middle(), new Middle()];
    yield new (define(Later, { id: 6 }))();
  }
  const written = [];
  for await (const chunk of stream.write(values())) written.push(hex(chunk));
  expect(written.join('')).toBe('0a021a000a021a000a023200');
});
