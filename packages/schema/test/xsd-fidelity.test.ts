import { convert, DateTime, Decimal } from '@polywire/core';
import { json } from '@polywire/json';
import { msgpack } from '@polywire/msgpack';
import { protobuf } from '@polywire/protobuf';
import { fromXsd, toModel, toTypeScript, toTypeScriptModules } from '@polywire/schema';
import { xml, xmlStream } from '@polywire/xml';
import { describe, expect, test } from 'vitest';
import { files, schema, xsd, XSI } from './support.js';
import { ANY, derive, el, many, POINT, restrict, root, seq, type } from './xsd-parts.js';

const XS = 'xmlns:xs="http://www.w3.org/2001/XMLSchema"';
const SUB = type('Sub', derive('extension', 'Point'));
const pattern = (name, base, value) => restrict(name, base, `<xs:pattern value="${value}"/>`);
const tight = { declaration: false, indent: false, prefixes: {} } as const;
/** Where `xsi` and `xsd` are declared is free. */
const bare = (document) =>
  document
    .replace(/ xmlns:(xsi|xsd?)="[^"]*"/g, '')
    .replaceAll(' />', '/>')
    .replaceAll('"xsd:', '"xs:');

const UNIT = '<xs:simpleContent><xs:extension base="xs:int"><xs:attribute name="u"/></xs:extension></xs:simpleContent>';

const cases = [
  [
    'a complex type in place of a simple one',
    root(seq(el('a', 'xs:int'))) + type('M', UNIT),
    `<r ${XSI}><a xsi:type="M" u="m">1</a></r>`,
    '{"a":1,"xmlDetails":{"a[0]/@xsi:type":"M","a[0]/@u":"m","a[0]/text()":"1"}}',
  ],
  [
    'the same at the root',
    el('r', 'xs:int') + type('M', UNIT),
    `<r ${XSI} xsi:type="M" u="m">1</r>`,
    '{"value":1,"xmlDetails":{"@xsi:type":"M","@u":"m"}}',
  ],
  [
    'an empty element with attributes and a default',
    `<xs:element name="r" default="5"><xs:complexType>${UNIT}</xs:complexType></xs:element>`,
    '<r u="m"/>',
    '{"value":5,"u":"m","xmlDetails":{"text()":""}}',
  ],
  [
    'empty text and an infinite float without a type',
    root(seq('<xs:element name="a" maxOccurs="2"/>')),
    `<r ${XSI} ${XS}><a/><a xsi:type="xs:float">INF</a></r>`,
    expect.stringContaining('{"a":["",{"xsi:type":"float64"'),
  ],
  [
    'an attribute at its default, and one that is absent',
    root('<xs:attribute name="a" default="x"/><xs:attribute name="b" fixed="y"/>'),
    '<r a="x"/>',
    '{"a":"x"}',
  ],
  [
    'a schema location',
    root(''),
    `<r ${XSI} xsi:noNamespaceSchemaLocation="a.xsd"/>`,
    '{"xmlDetails":{"@xsi:noNamespaceSchemaLocation":"a.xsd"}}',
  ],
  [
    'one on a simple root',
    el('r', 'xs:int'),
    `<r ${XSI} xsi:noNamespaceSchemaLocation="a.xsd">1</r>`,
    '{"value":1,"xmlDetails":{"@xsi:noNamespaceSchemaLocation":"a.xsd"}}',
  ],
  ['a simple root without details', el('r', 'xs:int'), '<r>1</r>', '1'],
  [
    'xml:space',
    root(seq(el('a'))),
    '<r><a xml:space="preserve"> x</a></r>',
    '{"a":" x","xmlDetails":{"a[0]/@xml:space":"preserve","a[0]/text()":" x"}}',
  ],
  [
    'a line break in mixed content',
    el('r', 'T') + type('T', many('choice', el('b')), 'mixed="true"'),
    '<r><b>1</b>\n<b>2</b></r>',
    '{"content":[{"$type":"B","value":"1"},"\\n",{"$type":"B","value":"2"}]}',
  ],
  [
    'the place of a wildcard',
    root(many('choice', el('a'), ANY)),
    '<r><a>1</a><o xmlns="urn:o"/><a>2</a></r>',
    expect.stringContaining('"xmlDetails":{"any[0]/position()":"1"}'),
  ],
  [
    'a wildcard with the name of a member',
    root(seq(el('a'), '<xs:any processContents="skip"/>')),
    '<r><a>1</a><a>2</a></r>',
    expect.stringContaining('{"a":"1","any":[{"name":"a"'),
  ],
  [
    "a member's element that a wildcard admits after later ones",
    root(
      seq(el('a', 'xs:int', 'minOccurs="0" maxOccurs="9"'), el('b'), '<xs:any maxOccurs="9" processContents="skip"/>'),
    ),
    '<r><a>1</a><b>x</b><a>2</a><c/><a>3</a></r>',
    expect.stringMatching(
      /^{"a":\[1,2,3\].*{"a\[1\]\/position\(\)":"2","any\[0\]\/position\(\)":"3","a\[2\]\/position\(\)":"4"}}$/,
    ),
  ],
  [
    "a member's element that a wildcard admits before earlier ones",
    root(seq('<xs:any processContents="skip"/>', el('a'), el('b'))),
    '<r><b>1</b><a>2</a><b>3</b></r>',
    expect.stringContaining('"xmlDetails":{"a[0]/position()":"1","any[0]/position()":"2"}'),
  ],
  [
    'the head of a substitution group',
    root(
      seq('<xs:element ref="head"/>'),
      POINT + SUB + el('head', 'Point') + el('sub', 'Sub', 'substitutionGroup="head"'),
    ),
    `<r ${XSI}><head xsi:type="Sub"/></r>`,
    '{"head":{"$type":"Sub"},"xmlDetails":{"head[0]/name()":"head"}}',
  ],
  [
    'xsi:type and nil among elements of one type',
    root(many('choice', el('a', 'Point'), el('b', 'Point', 'nillable="true"')), POINT + SUB),
    `<r ${XSI}><a xsi:type="Sub"/><b xsi:type="Sub"/><b xsi:nil="true"/></r>`,
    '{"items":[{"$type":"Sub"},{"$type":"Sub"},null],"xmlDetails":{"items[1]/name()":"b","items[2]/name()":"b"}}',
  ],
  [
    'a QName',
    root(seq(el('a', 'xs:QName'))),
    '<r xmlns:e="urn:e"><a>e:x</a></r>',
    '{"a":"e:x","xmlDetails":{"a[0]/@xmlns:e":"urn:e"}}',
  ],
  [
    'elements without a type',
    root(seq('<xs:element name="a" maxOccurs="3"/>')),
    `<r ${XSI} ${XS}><a>x</a><a xsi:type="xs:decimal">1</a><a xsi:type="xs:byte">2</a></r>`,
    expect.stringContaining('{"a":["x",{"xsi:type":"decimal","text":"1"},2]'),
  ],
  [
    'nil with attributes',
    root(seq(el('p', 'Point', 'nillable="true"')), POINT),
    `<r ${XSI}><p xsi:nil="true" x="1"/></r>`,
    '{"p":null,"xmlDetails":{"p[0]/@xsi:nil":"true","p[0]/@x":"1"}}',
  ],
  ['a simple root that is nil', el('r', 'xs:int', 'nillable="true"'), `<r ${XSI} xsi:nil="true"/>`, 'null'],
  [
    'a root that is nil and has attributes',
    el('r', 'Point', 'nillable="true"') + POINT,
    `<r ${XSI} xsi:nil="true" x="1"/>`,
    '{"x":1,"xmlDetails":{"@xsi:nil":"true"}}',
  ],
  [
    'a root that is nil and needs content',
    el('r', 'T', 'nillable="true"') + type('T', seq(el('a'))),
    `<r ${XSI} xsi:nil="true"/>`,
    'null',
  ],
  [
    'an empty element with a default',
    root(seq(el('a', 'xs:int', 'default="5"'))),
    '<r><a/></r>',
    '{"a":5,"xmlDetails":{"a[0]/text()":""}}',
  ],
  [
    'days and times',
    root(seq(el('a', 'xs:date'), el('b', 'xs:time'), el('c', 'xs:dateTime'), el('d', 'xs:dateTime'))),
    '<r><a>2026-03-04</a><b>10:00:00+01:00</b><c>2026-03-04T10:00:00.123456789</c><d>2026-03-04T24:00:00Z</d></r>',
    '{"a":"2026-03-04","b":"10:00:00+01:00","c":"2026-03-04T10:00:00.123456789","d":"2026-03-05T00:00:00Z","xmlDetails":{"d[0]/text()":"2026-03-04T24:00:00Z"}}',
  ],
  [
    'a long decimal',
    root('<xs:attribute name="a" type="xs:decimal"/>'),
    '<r a="40.18894976936280727386474609375"/>',
    '{"a":40.18894976936280727386474609375}',
  ],
  [
    'spellings that patterns ask for',
    root(
      `${seq(el('a', 'Bit'), el('b', 'Code'))}<xs:attribute name="c" type="Big"/>`,
      pattern('Bit', 'xs:boolean', '0|1') +
        pattern('Code', 'xs:int', '\\d{3}') +
        pattern('Big', 'xs:double', '\\dE\\d'),
    ),
    '<r c="1E3"><a>1</a><b>007</b></r>',
    '{"a":true,"b":7,"c":1000,"xmlDetails":{"text(@c)":"1E3"}}',
  ],
  [
    'a type that writes its own XML, as .NET exports it',
    root(seq('<xs:element ref="xs:schema"/>', '<xs:any/>')),
    `<r><schema xmlns="http://www.w3.org/2001/XMLSchema"/><b/></r>`,
    expect.stringContaining('{"any":[{"name":"schema"'),
  ],
];

test.each(cases)('%s passes through every format', (_, body, document, expected) => {
  const draft = xsd(body);
  const R = toModel(draft)[draft.elements.get('r')];
  const value = xml(R).decode(document);
  expect(json(R).encode(value)).toEqual(expected);
  for (const codec of [json(R), msgpack(R), protobuf(R)]) {
    expect(bare(xml(R, tight).encode(codec.decode(codec.encode(value) as never)))).toBe(bare(document));
  }
});

test('a spelling gives way to a new value, and nil is not written around content', () => {
  const { R } = toModel(xsd(root(seq(el('a', 'xs:int', 'default="5" minOccurs="0"')))));
  expect(xml(R, tight).encode(Object.assign(xml(R).decode('<r><a/></r>'), { a: 6 }))).toBe('<r><a>6</a></r>');
  const nil = Object.assign(xml(R).decode(`<r ${XSI} xsi:nil="true"/>`), { a: 6 });
  expect(() => xml(R).encode(nil)).toThrow('its details say nil');
});

test('a stream refuses an item whose details it cannot hold', async () => {
  const { R } = toModel(xsd(root(seq(el('a', 'xs:string', 'maxOccurs="9"')))));
  const stream = xmlStream(R, { at: 'a' }).read(['<r><a>1</a><a xml:space="preserve">2</a></r>']);
  const items = stream[Symbol.asyncIterator]();
  expect((await items.next()).value).toBe('1');
  await expect(items.next()).rejects.toThrow('@xml:space');
});

test('what the first release stored still opens', () => {
  const { R } = toModel(xsd(root(seq(el('a', 'xs:date'), el('b', 'xs:time'), '<xs:element name="c"/>'))));
  const stored = '{"a":"2026-03-04T00:00:00+01:00","b":"0001-01-01T13:20:00","c":1.50}';
  expect({ ...json(R).decode(stored) }).toEqual({
    a: DateTime.parse('2026-03-04T00:00:00+01:00'),
    b: DateTime.parse('0001-01-01T13:20:00'),
    c: new Decimal('1.50'),
  });
});

describe('several namespaces', () => {
  const table = {
    'a.xsd': schema(
      `<xs:import namespace="urn:x:Parts-2" schemaLocation="https://example.com/b.xsd"/>${root(seq('<xs:element ref="b:n" maxOccurs="9"/>', el('p', 'b:Point', 'minOccurs="0"')))}`,
      'targetNamespace="urn:orders" xmlns:b="urn:x:Parts-2"',
    ),
    'b.xsd': schema(el('n') + POINT + el('spot', 'b:Point'), 'targetNamespace="urn:x:Parts-2" xmlns:b="urn:x:Parts-2"'),
  };
  const draft = fromXsd('a.xsd', files(table));

  test('each is declared once, under the prefix that the schema gives it', () => {
    const { R } = toModel(draft);
    expect(convert('{"n":["1","2"]}', json(R), xml(R, tight))).toBe(
      '<r xmlns="urn:orders" xmlns:b="urn:x:Parts-2"><b:n>1</b:n><b:n>2</b:n></r>',
    );
  });

  test('the elements of an import are roots too, after the own ones', () => {
    expect([draft.roots, draft.defaultRoot]).toEqual([['R', 'Spot', 'NDocument'], 'R']);
  });

  test('each gets a module', () => {
    const modules = Object.fromEntries(toTypeScriptModules(draft).map(({ name, text }) => [name, text]));
    expect(modules['index.ts']).toBe("export * from './parts-2.js';\nexport * from './orders.js';\n");
    expect(modules['orders.ts']).toContain("import { Point } from './parts-2.js';");
  });
});

test('a redefinition builds on what it replaces', () => {
  const redefined =
    type('Point', derive('extension', 'Point', '<xs:group ref="g"/>')) +
    `<xs:group name="g">${seq('<xs:group ref="g"/>', el('b'))}</xs:group>`;
  const table = {
    'a.xsd': schema(`<xs:redefine schemaLocation="b.xsd">${redefined}</xs:redefine>`),
    'b.xsd': schema(`${el('r', 'Point')}${POINT}<xs:group name="g">${seq(el('a'))}</xs:group>`),
  };
  const { Point } = toModel(fromXsd('a.xsd', files(table)));
  expect(convert('<r x="1"><a>2</a><b>3</b></r>', xml(Point), json(Point))).toBe('{"x":1,"a":"2","b":"3"}');
});

test("a DOCTYPE's attribute defaults hold", () => {
  const doctype = `<!DOCTYPE xs:schema SYSTEM "XMLSchema.dtd" [<!ENTITY % p "]"><!-- it's ]> --><!ATTLIST xs:schema id ID #IMPLIED targetNamespace CDATA #FIXED "urn:a">]>`;
  expect([...fromXsd('a.xsd', () => doctype + schema(root(''))).elements.keys()]).toEqual(['{urn:a}r']);
});

test('the types of a WSDL file use its prefixes and each other', () => {
  const types =
    schema(`<xs:import namespace="urn:b"/>${el('r', 'b:Point')}`, 'targetNamespace="urn:a"') +
    schema(POINT, 'targetNamespace="urn:b"');
  const wsdl = `<definitions xmlns="http://schemas.xmlsoap.org/wsdl/" xmlns:b="urn:b"><types>${types}</types><service name="s"/></definitions>`;
  const { Point } = toModel(fromXsd('a.wsdl', () => wsdl));
  expect(xml(Point).decode('<r xmlns="urn:a" x="1"/>').x).toBe(1);
});

test('documentation that is a record of fields gives its definition', () => {
  const fields = '<Component><ComponentType>BBIE</ComponentType><Definition>A total.</Definition></Component>';
  expect(
    toTypeScript(xsd(root(`<xs:annotation><xs:documentation>${fields}</xs:documentation></xs:annotation>`))),
  ).toContain('/** A total. */');
});

test.each([
  ['a list', 'ArrayOfInt', '<int>1</int>', '', [1]],
  ['null', 'Pair', '', 'xsi:nil="true"', null],
])('a root that is %s does not drop xsi:schemaLocation unasked', (what, name, content, attributes, value) => {
  const ints = type('ArrayOfInt', seq('<xs:element name="int" type="xs:int" maxOccurs="unbounded"/>'));
  const draft = xsd(`<xs:element name="r" type="${name}" nillable="true"/>${type('Pair', seq(el('a')))}${ints}`);
  const codec = xml(toModel(draft)[draft.elements.get('r')]);
  const document = `<r ${XSI} ${attributes} xsi:schemaLocation="urn:a a.xsd">${content}</r>`;
  expect(() => codec.decode(document)).toThrow(`read as ${what}, which cannot hold its attribute xsi:schemaLocation`);
  expect(codec.decode(document, { allowLoss: ['kept'] })).toEqual(value);
  expect(codec.decode(`<r ${XSI} ${attributes}>${content}</r>`)).toEqual(value);
});
