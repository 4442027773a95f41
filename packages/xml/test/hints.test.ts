import { define, t } from '@polywire/core';
import { xml, xmlStream } from '@polywire/xml';
import { describe, expect, it } from 'vitest';

const XSI = 'http://www.w3.org/2001/XMLSchema-instance';
const tight = { declaration: false, indent: false, prefixes: { xsi: XSI } } as const;
const struct = (fields, name = 'r') => t.struct(fields, { name });
const Bold = struct({ v: { type: t.string, xml: { text: true } } }, 'b');
const Mixed = struct({ c: { type: t.list(t.union(t.string, Bold)), xml: { text: true } } }, 'm');

async function all(items) {
  const list = [];
  for await (const item of items) list.push(item);
  return list;
}

describe('xsi:schemaLocation and xml:space', () => {
  const document = `<r xmlns:xsi="${XSI}" xsi:schemaLocation="u a.xsd" xml:space="default" />`;

  it('go to the member that declares one, and to a wildcard', () => {
    const at = { type: t.string, xml: { attribute: true, name: 'schemaLocation', namespace: XSI } };
    const codec = xml(struct({ at, rest: { type: t.record(t.string), xml: { attribute: true, any: true } } }), tight);
    const value = { at: 'u a.xsd', rest: { '{http://www.w3.org/XML/1998/namespace}space': 'default' } };
    expect([codec.decode(document), codec.encode(value)]).toEqual([value, document]);
  });

  it('are kept on request, with the prefixes that kept values use, and are otherwise no unknown members', () => {
    const codec = xml(struct({}), { ...tight, unknownMembers: 'keep' });
    for (const text of [document, `<r xmlns:xsi="${XSI}" xmlns:w="urn:w" Ignorable="w" />`]) {
      expect(codec.encode(codec.decode(text))).toBe(text);
    }
    expect(xml(struct({})).decode(document)).toEqual({});
  });

  it('keep the line breaks of mixed content, also from an element around the items of a stream', async () => {
    const value = { c: [{ v: '1' }, '\n', { v: '2' }] };
    expect(xml(Mixed, { ...tight, prefixes: {} }).encode(value)).toBe('<m xml:space="preserve"><b>1</b>\n<b>2</b></m>');
    const items = '<m><b>1</b>\n<b>2</b></m><m xml:space="default"><b>1</b>\n</m>';
    const list = `<ArrayOfM xml:space="preserve">${items}</ArrayOfM>`;
    const expected = [value, { c: [{ v: '1' }] }];
    expect([xml(t.list(Mixed)).decode(list), await all(xmlStream(t.list(Mixed)).read([list]))]).toEqual([
      expected,
      expected,
    ]);
  });
});

it('reads a name beyond the basic plane with either parser', () => {
  for (const parser of ['strict', 'fast-xml-parser'] as const) {
    expect(xml(t.dynamic, { parser }).decode('<𠮷 𠮷="1"/>')).toEqual({
      name: '𠮷',
      attributes: { 𠮷: '1' },
      children: [],
    });
  }
});

it('writes a wide integer in t.dynamic as one', () => {
  const codec = xml(struct({ v: t.dynamic }));
  expect(codec.encode({ v: 2 ** 40 })).toMatch(/<v xsi:type="xsd:long" .*pw:as="number">1099511627776</);
  expect(codec.decode(codec.encode({ v: 2 ** 40 }))).toEqual({ v: 2 ** 40 });
});

describe('a type that no xsi:type usually tells', () => {
  const union = (types, discriminator) =>
    xml(struct({ u: t.union(types, { discriminator }) }), { ...tight, unknownMembers: 'ignore' });

  it('is refused where xsi:type says another', () => {
    const codec = union([struct({ a: t.int32 }, 'A'), struct({ b: t.int32 }, 'B')], 'kind');
    expect(() => codec.decode(`<r xmlns:xsi="${XSI}"><u kind="A" xsi:type="B"><a>1</a></u></r>`)).toThrow(
      'the tag says A',
    );
  });

  it('is found past text, and in its own namespace', () => {
    const text = union(
      [struct({ s: { type: t.string, xml: { text: true } }, a: t.int32 }, 'A'), struct({ b: t.int32 }, 'B')],
      false,
    );
    expect(text.decode('<r><u>x<a>1</a></u></r>')).toEqual({ u: { s: 'x', a: 1 } });
    const tagged = union(
      ['a', 'b'].map((tag) => t.struct({ k: t.string }, { name: tag, xml: { namespace: tag } })),
      'k',
    );
    for (const k of ['a', 'b']) expect(tagged.decode(`<r><u><k xmlns="${k}">${k}</k></u></r>`)).toEqual({ u: { k } });
  });

  it('is refused where only an empty list would tell it', () => {
    const codec = union(
      [struct({ a: t.int32 }, 'A'), struct({ a: t.int32, l: { type: t.list(t.int32), xml: { wrapper: false } } }, 'B')],
      false,
    );
    expect(codec.encode({ u: { a: 1, l: [2] } })).toContain('<u><a>1</a><l>2</l></u>');
    expect(() => codec.encode({ u: { a: 1, l: [] } })).toThrow('only an empty member identifies');
  });
});

it('compiles a lazy class when a document first has one, and reports its faults then', () => {
  class Faulty {}
  define(Faulty, { lazy: true, fields: { v: { type: t.list(t.list(t.int32)), xml: { attribute: true } } } });
  const codec = xml(struct({ f: t.optional(Faulty) }));
  expect(codec.decode('<r/>')).toEqual({});
  expect(() => codec.decode('<r><f/></r>')).toThrow(expect.objectContaining({ code: 'invalid-model' }));
});
