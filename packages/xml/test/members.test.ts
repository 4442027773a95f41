import { DateTime, define, t } from '@polywire/core';
import { xml, xmlElement } from '@polywire/xml';
import { describe, expect, it } from 'vitest';
import { bare, expectDocument, failure, make, XSI } from './support.js';

const R = (fields, options = {}) => t.struct(fields, { name: 'R', ...options });
const one = (type, xml, options = {}) => R({ v: { type, xml, ...options } });
const text = t.nullable(t.string);

describe('a member', () => {
  it('is an attribute, renamed or in a namespace, under any prefix', () => {
    const type = R({
      body: { type: t.string, xml: { name: 'Body', namespace: 'urn:b' } },
      id: { type: t.int32, xml: { attribute: true, name: 'ID' } },
      tax: { type: t.boolean, xml: { attribute: true, namespace: 'urn:t' } },
    });
    const value = { body: 'x', id: 1, tax: true };
    expectDocument(type, value, '<R ID="1" xmlns:q1="urn:t" q1:tax="true"><Body xmlns="urn:b">x</Body></R>');
    const other = '<R xmlns:b="urn:b" xmlns:t="urn:t" t:tax=" 1 " ID="1"><b:Body>x</b:Body></R>';
    expect(bare(type).decode(other)).toEqual(value);
  });

  it('is text or CDATA', () => {
    expectDocument(one(t.string, { text: true }), { v: ' a<\r\n' }, '<R> a&lt;&#xD;\n</R>');
    expectDocument(one(t.string, { text: true }), { v: '' }, '<R />');
    expectDocument(one(t.string, { cdata: true }), { v: 'a]]>b' }, '<R><v><![CDATA[a]]]]><![CDATA[>b]]></v></R>');
  });

  it('is text beside elements, which are then not indented', () => {
    const type = R({ a: t.int32, v: { type: t.string, xml: { text: true } } });
    expectDocument(type, { a: 1, v: 'x' }, '<R><a>1</a>x</R>', { indent: '  ' });
    expect(bare(type).decode('<R>\n  <a>1</a>\n</R>')).toEqual({ a: 1, v: '' });
  });

  it('is mixed content, and refuses strings that would not come back', () => {
    const b = t.struct({ text: { type: t.string, xml: { text: true } } }, { name: 'b' });
    const type = one(t.list(t.union(t.string, b)), { text: true });
    expectDocument(type, { v: [{ text: 'x' }, ' ', { text: 'y' }, '!'] }, '<R><b>x</b> <b>y</b>!</R>', {
      indent: '  ',
    });
    for (const v of [['a', 'b'], ['']]) expect(failure(() => bare(type).encode({ v })).code).toBe('data-loss');
  });

  it('is mixed content in which a string of another type is an element', () => {
    const type = one(t.list(t.union(t.enum(['br'], { name: 'Mark' }), t.string)), { text: true });
    expectDocument(type, { v: ['a', 'br', 'b'] }, '<R>a<Mark>br</Mark>b</R>');
  });

  it('is a list in an attribute', () => {
    expectDocument(one(t.separated(t.int32, ','), { attribute: true }), { v: [1, 2] }, '<R v="1,2" />');
    const words = one(t.list(t.string), { attribute: true });
    expectDocument(words, { v: ['a', 'b'] }, '<R v="a b" />');
    expect(failure(() => bare(words).encode({ v: ['a', 'b c'] })).path).toBe('$.v[1]');
  });

  it('has its name escaped where XML forbids it', () => {
    expectDocument(
      R({ '<a>k': t.int32, '': t.int32 }),
      { '<a>k': 1, '': 2 },
      '<R><_x003C_a_x003E_k>1</_x003C_a_x003E_k><_x_>2</_x_></R>',
    );
  });

  it('is read in any order, and schemaLocation is no member', () => {
    const document = `<R ${XSI} xmlns:u="urn:u" xsi:schemaLocation="a b"><b>2</b><!-- c --><a>\n 1\n</a></R>`;
    expect(bare(R({ a: t.int32, b: t.int32 })).decode(document)).toEqual({ a: 1, b: 2 });
  });

  it('is in no namespace where its class is unqualified', () => {
    const type = R({ v: t.list(t.int32) }, { xml: { root: { namespace: 'urn:r' }, qualified: false } });
    expectDocument(type, { v: [1] }, '<R xmlns="urn:r"><v xmlns=""><int>1</int></v></R>');
  });

  it('refuses a time that its dataType would cut', () => {
    const value = { v: DateTime.parse('2026-03-04T05:06:07') };
    for (const dataType of ['date', 'time'])
      expect(failure(() => bare(one(t.dateTime, { dataType })).encode(value)).code).toBe('data-loss');
    expectDocument(
      one(t.dateTime, { dataType: 'date' }),
      { v: DateTime.parse('2026-03-04T00:00+02:00') },
      '<R><v>2026-03-04+02:00</v></R>',
    );
  });

  it("loses XmlSerializer's options in a data contract", () => {
    const type = one(t.int32, { attribute: true, name: 'x' });
    expectDocument(type, { v: 1 }, '<R><v>1</v></R>', { dialect: 'data-contract', namespace: '' });
  });
});

describe('null, missing and empty', () => {
  it('leaves out a null reference, and reads it as null whatever the initializer', () => {
    class Note {
      text = 'initial';
    }
    define(Note, { fields: { text } });
    expectDocument(Note, make(Note, { text: null }), '<Note />');
  });

  it('writes nil where a missing member means something else', () => {
    const nil = `<R><v ${XSI} xsi:nil="true" /></R>`;
    expectDocument(one(t.optional(text)), { v: null }, nil);
    expectDocument(one(t.optional(text)), {}, '<R />');
    expectDocument(one(t.optional(text)), { v: '' }, '<R><v /></R>');
    expectDocument(one(text, {}, { default: 'x' }), { v: null }, nil);
    expectDocument(one(text, {}, { default: null }), { v: null }, '<R />');
    expectDocument(one(text), { v: null }, nil, { nulls: 'nil' });
  });

  it('refuses what has no element to say it with', () => {
    const refused = [
      [one(t.optional(text), { attribute: true }), null],
      [one(t.list(t.int32), { wrapper: false }, { default: [1] }), []],
      [one(t.string, { text: true }, { default: 'x' }), ''],
    ];
    for (const [type, v] of refused)
      expect(failure(() => bare(type).encode({ v }))).toMatchObject({ code: 'data-loss', path: '$.v' });
  });

  it('merges empty with null where there is no element', () => {
    const codec = bare(one(t.nullable(t.list(t.int32)), { wrapper: false }));
    expect(codec.decode(codec.encode({ v: [] }))).toEqual({ v: null });
  });
});

describe('a collection', () => {
  const Person = t.struct({ name: t.string }, { name: 'Person' });

  it('has wrapper and item names, or no wrapper', () => {
    const value = { v: [{ name: 'a' }] };
    const staff = one(t.list(Person), { name: 'Staff', item: { name: 'StaffMember', namespace: 'urn:s' } });
    expectDocument(staff, value, '<R><Staff><StaffMember xmlns="urn:s"><name>a</name></StaffMember></Staff></R>');
    expectDocument(one(t.list(t.int32), { wrapper: false }), { v: [1, 2] }, '<R><v>1</v><v>2</v></R>');
    expectDocument(one(t.list(t.int32), { wrapper: false }), { v: [] }, '<R />');
  });

  it('is the root, by convention or renamed', () => {
    expectDocument(t.list(Person), [{ name: 'a' }], '<ArrayOfPerson><Person><name>a</name></Person></ArrayOfPerson>');
    expectDocument(t.list(t.int32, { xml: { item: 'Row' } }), [1], '<DocumentElement><Row>1</Row></DocumentElement>', {
      root: 'DocumentElement',
    });
  });

  it('is a map keyed by element names', () => {
    const v = new Map([
      ['Left', 1.5],
      ['9 x', 2],
      ['_x0041_', 3],
    ]);
    const document =
      '<R><v><Left>1.5</Left><_x0039__x0020_x>2</_x0039__x0020_x><_x005F_x0041_>3</_x005F_x0041_></v></R>';
    expectDocument(one(t.map(t.string, t.float64), { keyed: true }), { v }, document);
  });

  it('takes the elements that no member does, but never writes one of their names', () => {
    const type = R({ id: t.int32, rest: { type: t.record(t.int32), xml: { keyed: true, wrapper: false } } });
    expectDocument(type, { id: 1, rest: { a: 2 } }, '<R><id>1</id><a>2</a></R>');
    expect(failure(() => bare(type).encode({ id: 1, rest: { id: 2 } })).code).toBe('invalid-value');
    const open = R({ id: t.int32, rest: { type: t.list(xmlElement), xml: { any: true } } });
    expect(failure(() => bare(open).encode({ id: 1, rest: [{ name: 'id', attributes: {}, children: [] }] })).code).toBe(
      'invalid-value',
    );
  });

  it('takes free-form elements with the text between them', () => {
    const type = R({ content: { type: t.list(t.dynamic), xml: { any: true, text: true } } });
    const bold = { name: 'b', attributes: {}, children: ['y'] };
    expectDocument(type, { content: ['x & ', bold, ' ', bold] }, '<R>x &amp; <b>y</b> <b>y</b></R>');
    expect(failure(() => bare(type).encode({ content: ['x', 'y'] })).code).toBe('data-loss');
  });

  it('is refused when it is shared and has no element for its id', () => {
    const list = [1];
    const type = R({ a: { type: t.list(t.int32), xml: { wrapper: false } }, b: t.list(t.int32) });
    expect(failure(() => bare(type, { references: true }).encode({ a: list, b: list })).code).toBe('data-loss');
  });
});

describe('a type with its own XML', () => {
  const custom = (read, write) => R({ v: t.struct({}, { name: 'V', xml: { read, write } }), after: t.int32 });

  it('gets a reader and a writer for its element alone', () => {
    const inner = xml(t.list(t.int32), { indent: false, declaration: false, prefixes: {} });
    const type = custom(
      (reader) => ({
        unit: reader.attribute('unit', 'urn:u'),
        label: reader.children('label')[0].text(),
        items: inner.decode(reader.children()[1].markup()),
      }),
      (value, writer) => {
        writer.attribute('unit', value.unit, 'urn:u');
        writer.element('label', (child) => child.cdata(value.label));
        writer.markup(inner.encode(value.items));
      },
    );
    const document =
      '<R><v xmlns:q1="urn:u" q1:unit="m"><label><![CDATA[<]]></label><ArrayOfInt><int>1</int></ArrayOfInt></v><after>2</after></R>';
    expectDocument(type, { v: { unit: 'm', label: '<', items: [1] }, after: 2 }, document);
  });

  it.each([
    ['an attribute twice', (writer) => [1, 2].forEach(() => writer.attribute('a', ''))],
    ['an attribute after content', (writer) => [writer.text('x'), writer.attribute('a', '')]],
    ['a name with markup', (writer) => writer.element('a><b')],
    ['unbalanced markup', (writer) => writer.markup('<a/></v>')],
    ["a parent's writer inside a child", (writer) => writer.element('a', () => writer.text('x'))],
  ])('cannot write %s', (_, misuse) => {
    const codec = bare(
      custom(
        () => ({}),
        (_value, writer) => misuse(writer),
      ),
    );
    expect(failure(() => codec.encode({ v: {}, after: 0 })).path).toBe('$.v');
  });
});

describe('a model that XML cannot store', () => {
  it('is refused with all its faults', () => {
    const type = R({
      object: { type: R({}), xml: { attribute: true } },
      scalar: { type: t.int32, xml: { wrapper: false } },
      hex: { type: t.int32, xml: { dataType: 'hexBinary' } },
      first: { type: t.string, xml: { text: true } },
      second: { type: t.string, xml: { text: true } },
      clash: { type: t.int32, xml: { name: 'hex' } },
      items: { type: t.list(t.int32), xml: { elements: { Nope: 'n' } } },
    });
    const { code, message } = failure(() => xml(type));
    expect(code).toBe('invalid-model');
    for (const fault of ['R.object', 'R.scalar', 'R.hex', 'the text', 'both stored as hex', 'lists Nope'])
      expect(message).toContain(fault);
  });

  it.each([
    { indent: 'x' },
    { nulls: 'drop' },
    { parser: 'dom' },
    { mapping: 'soap' },
    { prefixes: { 'a b': 'u' } },
    { prefixes: { a: '' } },
  ])('refuses the option %j', (options) => expect(failure(() => xml(t.int32, options)).code).toBe('invalid-option'));
});
