import { define, t } from '@polywire/core';
import { boxed, BoxedScalar, choice } from '@polywire/core/dotnet';
import { xml } from '@polywire/xml';
import { expect, test } from 'vitest';
import { bare, expectDocument, XSD, XSI } from './support.js';

const plain = { indent: false, declaration: false };
const inside = (text) => text.replace(/^<[^>]*>|<[^>]*>$/g, '');

test('a model without references gets no id in a codec that has them, and may still be read with one', () => {
  const Point = t.struct({ X: t.int32 }, { name: 'Point', references: false });
  const codec = xml(t.struct({ At: Point }, { name: 'Shop' }), { dialect: 'data-contract', references: true });
  const text = codec.encode({ At: { X: 1 } });
  expect(inside(text)).toBe('<At><X>1</X></At>');
  expect(codec.decode(text.replace('<At>', '<At z:Id="2">'))).toEqual({ At: { X: 1 } });
});

test('a list skips what is no item where unknown members are skipped, but no item in another namespace', () => {
  const rows = (options) => xml(t.list(t.struct({ Id: t.int32 }, { name: 'Row' })), { root: 'Set', ...options });
  const text = '<Set><schema xmlns="urn:s"><Row/></schema><Row><Id>1</Id></Row></Set>';
  expect(rows({ unknownMembers: 'ignore' }).decode(text)).toEqual([{ Id: 1 }]);
  expect(() => rows().decode(text)).toThrow(/Expected the element Row/);
  expect(() => rows({ unknownMembers: 'ignore' }).decode('<Set><Row xmlns="urn:s"/></Set>')).toThrow(
    /another namespace/,
  );
});

test.each([
  ['a bare object', '<V />', /^<V ?\/>$/],
  ['a qualified name', '<V xmlns:a="urn:soap">a:Client</V>', /^<V xmlns:a="urn:soap">a:Client<\/V>$/],
  ['text with a colon', '<V>a:Client</V>', /^<V xsi:type="xsd:string">a:Client<\/V>$/],
])('t.dynamic keeps %s', (_, member, written) => {
  const codec = xml(t.struct({ V: t.dynamic }, { name: 'Box' }), plain);
  expect(inside(codec.encode(codec.decode(`<Box>${member}</Box>`)))).toMatch(written);
});

test('two elements of a choice may hold one class', () => {
  class Pet {
    Name = 'a';
  }
  define(Pet, { fields: { Name: t.string } });
  const named = (element) => t.annotate(choice(Pet, element), { xml: { element } });
  const codec = xml(t.list(t.union(named('from'), named('to')), { xml: { elements: true } }), { ...plain, root: 'R' });
  const items = ['to', 'from'].map((name) => ({ name, value: new Pet() }));
  expect(inside(codec.encode(items))).toBe('<to><Name>a</Name></to><from><Name>a</Name></from>');
  expect(codec.decode(codec.encode(items))).toEqual(items);
});

test('members with an order may share a name', () => {
  const at = (name, order) => ({ type: t.optional(t.string), xml: { name, order } });
  const codec = xml(t.struct({ first: at('v', 0), middle: at('sep', 1), second: at('v', 2) }, { name: 'S' }));
  expect(codec.decode('<S><v>a</v><v>b</v></S>')).toEqual({ first: 'a', second: 'b' });
  expect(codec.decode('<S><sep>1</sep><v>b</v></S>')).toEqual({ middle: '1', second: 'b' });
  expect(() => codec.decode('<S><v>a</v><v>b</v><v>c</v></S>')).toThrow(/twice/);
});

test.each([
  ['int', '3', 3],
  ['double', '2.5', 2.5],
  ['short', '3', new BoxedScalar('int16', 3)],
  ['unsignedLong', '3', new BoxedScalar('uint64', 3n)],
  ['float', '1.5', new BoxedScalar('float32', 1.5)],
  ['double', '2', new BoxedScalar('float64', 2)],
])('an object member keeps the type %s of %s', (type, text, value) => {
  const document = `<Box><V xsi:type="xsd:${type}" ${XSI} ${XSD}>${text}</V></Box>`;
  const codec = bare(t.struct({ V: boxed(t.dynamic) }, { name: 'Box' }));
  expect(codec.decode(document)).toStrictEqual({ V: value });
  expect(codec.encode({ V: value })).toMatch(new RegExp(`xsi:type="xsd:${type}"[^>]*>${text}<`));
});

test('preserveSpace marks a string of white space alone', () => {
  const Row = t.struct(
    { Note: { type: t.list(t.string), xml: { wrapper: false, preserveSpace: true } } },
    { name: 'Row' },
  );
  expectDocument(Row, { Note: [' ', ' a '] }, '<Row><Note xml:space="preserve"> </Note><Note> a </Note></Row>');
});

test('under ignore, columns in the wrong namespace are refused, and extensions are skipped', () => {
  const Row = t.struct({ Id: t.nullable(t.int32) }, { name: 'Row' });
  const codec = xml(Row, { root: { namespace: 'urn:shop' }, unknownMembers: 'ignore' });
  const foreign = '<x:Id xmlns:x="urn:x">2</x:Id><Id xmlns="urn:y">3</Id>';
  expect(xml(Row, { unknownMembers: 'ignore' }).decode(`<Row><Id>1</Id>${foreign}</Row>`)).toEqual({ Id: 1 });
  expect(codec.decode('<Row xmlns="urn:shop"><Id>1</Id></Row>')).toEqual({ Id: 1 });
  const Other = t.struct({ Id: t.nullable(t.int32) }, { name: 'Row', xml: { qualified: false } });
  expect(() =>
    xml(Other, { root: { namespace: 'urn:shop' }, unknownMembers: 'ignore' }).decode(
      '<Row xmlns="urn:shop"><Id>1</Id></Row>',
    ),
  ).toThrow('Row has "Id" in no namespace, and the document has it in the namespace "urn:shop"');
});
