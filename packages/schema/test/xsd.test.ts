import { convert, Decimal } from '@polywire/core';
import { json } from '@polywire/json';

import { protobuf } from '@polywire/protobuf';
import { fromXsd, toModel } from '@polywire/schema';
import { xml } from '@polywire/xml';
import { describe, expect, test } from 'vitest';
import {
  backEnds,
  bare,
  bothSpellings,
  compilerFaults,
  files,
  hasXmllint,
  hex,
  run,
  schema,
  textOf,
  xmllint,
  xsd,
  XSI,
} from './support.js';
import { ANY, derive, el, many, POINT, restrict, root, seq, type, values } from './xsd-parts.js';

/** Each document is valid, is read as `json` says, and is written as it came unless `written` says otherwise. */
const cases = [
  {
    name: 'exact scalars',
    body: root(
      seq(
        ...['long', 'unsignedLong', 'integer', 'decimal', 'float', 'dateTime', 'date', 'duration', 'hexBinary'].map(
          (name) => el(name, `xs:${name}`),
        ),
      ),
    ),
    document:
      '<r><long>-9223372036854775808</long><unsignedLong>18446744073709551615</unsignedLong><integer>100000000000000000001</integer>' +
      '<decimal>1.50</decimal><float>INF</float><dateTime>2026-03-04T05:06:07.1234567-03:30</dateTime><date>2026-03-04+01:00</date>' +
      '<duration>P1M</duration><hexBinary>0AFF</hexBinary></r>',
    json:
      '{"long":-9223372036854775808,"unsignedLong":18446744073709551615,"integer":100000000000000000001,"decimal":1.50,' +
      '"float":"Infinity","dateTime":"2026-03-04T05:06:07.1234567-03:30","date":"2026-03-04+01:00","duration":"P1M","hexBinary":"Cv8="}',
  },
  {
    name: 'lists, unions and enumerations',
    body: root(
      `${seq(el('a', 'Ints'), el('b', 'Size'), el('c', 'Either'))}<xs:attribute name="d" type="Ints"/>`,
      `<xs:simpleType name="Ints"><xs:list itemType="xs:int"/></xs:simpleType>
       ${restrict('Small', 'xs:string', values('1', '0', '__proto__'))}${restrict('Large', 'xs:string', values('x l'))}
       <xs:simpleType name="Size"><xs:union memberTypes="Small Large"/></xs:simpleType>
       <xs:simpleType name="Either"><xs:union memberTypes="xs:int Small"/></xs:simpleType>`,
    ),
    document: '<r d="3 4"><a>1 2</a><b>__proto__</b><c>007</c></r>',
    json: '{"a":"1 2","b":"__proto__","c":"007","d":[3,4]}',
  },
  {
    name: 'defaults and fixed values of attributes',
    body: root(`<xs:attribute name="a" type="xs:decimal" default="1.0"/><xs:attribute name="b" fixed="'&lt;"/>
      <xs:attribute name="c" type="xs:NMTOKENS" default="x y"/><xs:attribute name="d" type="xs:date" default="2026-01-02"/>
      <xs:attribute name="e" type="xs:hexBinary" default="FF"/><xs:attribute name="f" type="xs:long" default="5"/>`),
    document: `<r a="1.0" b="'&lt;" c="x y" d="2026-01-02" e="FF" f="5"/>`,
    json: `{"a":1.0,"b":"'<","c":["x","y"],"d":"2026-01-02","e":"/w==","f":5}`,
  },
  {
    name: 'nil, missing and empty',
    body: root(
      seq(
        el('a', 'xs:string', 'nillable="true"'),
        el('b', 'xs:string', 'nillable="true" minOccurs="0"'),
        el('c'),
        el('d', 'xs:int', 'nillable="true" maxOccurs="2"'),
      ),
    ),
    document: `<r ${XSI}><a xsi:nil="true"/><c/><d xsi:nil="true"/><d>1</d></r>`,
    json: '{"a":null,"c":"","d":[null,1]}',
  },
  {
    name: 'a choice whose branches share an element',
    body: root(`<xs:choice>${el('b')}${seq(el('a'), el('b'))}</xs:choice>`),
    document: '<r><a>1</a><b>2</b></r>',
    json: '{"a":"1","b":"2"}',
  },
  {
    name: 'a repeated sequence',
    body: root(many('sequence', el('key'), el('value', 'xs:int'))),
    document: '<r><key>a</key><value>1</value><key>b</key><value>2</value></r>',
    json: '{"items":[{"$type":"Key","value":"a"},{"$type":"Value","value":1},{"$type":"Key","value":"b"},{"$type":"Value","value":2}]}',
  },
  {
    name: 'an element on both sides of another',
    body: root(seq(el('a'), el('b'), el('a'), el('c'))),
    document: '<r><a>1</a><b>2</b><a>3</a><c>4</c></r>',
    json: '{"items":[{"$type":"A","value":"1"},{"$type":"B","value":"2"},{"$type":"A","value":"3"}],"c":"4"}',
  },
  {
    name: 'alternatives of one type',
    body: root(many('choice', el('move', 'Point'), el('line', 'Point')), POINT),
    document: '<r><line x="1"/><move x="2"/></r>',
    json: '{"items":[{"$type":"Line","x":1},{"$type":"Move","x":2}]}',
  },
  {
    name: 'alternatives of one abstract type',
    body: root(
      many('choice', el('add', 'Base'), el('drop', 'Base')),
      type('Base', '', 'abstract="true"') + type('Sub', derive('extension', 'Base')),
    ),
    document: `<r ${XSI}><drop xsi:type="Sub"/><add xsi:type="Sub"/></r>`,
  },
  {
    name: 'substitution groups',
    body: root(
      seq('<xs:element ref="head" maxOccurs="unbounded"/>'),
      `${POINT}${el('head', 'Point', 'abstract="true"')}${el('dot', 'Dot', 'substitutionGroup="head"')}
       ${type('Dot', derive('extension', 'Point', '<xs:attribute name="size" type="xs:int"/>'))}
       <xs:element name="spot" substitutionGroup="dot"><xs:complexType>${derive('extension', 'Dot', seq(el('ink')))}</xs:complexType></xs:element>`,
    ),
    document: '<r><spot x="1"><ink>red</ink></spot><dot size="2"/></r>',
    json: '{"head":[{"$type":"Spot","x":1,"ink":"red"},{"$type":"Dot","size":2}]}',
  },
  {
    name: 'groups, attribute groups, xs:all and a restriction',
    body: root(
      seq(el('p', 'Wide', 'maxOccurs="2"')),
      `<xs:group name="g"><xs:all>${el('a')}${el('b', 'xs:int', 'minOccurs="0"')}</xs:all></xs:group>
       <xs:attributeGroup name="g"><xs:attribute name="a" default="x"/></xs:attributeGroup>
       ${type('Wide', '<xs:group ref="g"/><xs:attributeGroup ref="g"/>')}
       ${type('Narrow', derive('restriction', 'Wide', `<xs:all>${el('a')}</xs:all><xs:attribute name="a" use="prohibited"/>`))}`,
    ),
    document: `<r ${XSI}><p a="y"><a>1</a><b>2</b></p><p xsi:type="Narrow"><a>3</a></p></r>`,
    json: '{"p":[{"a":"1","b":2,"a2":"y"},{"$type":"Narrow","a":"3"}]}',
  },
  {
    name: 'an extension that repeats an element of its base',
    body: root(
      seq(el('p', 'Sub')),
      type('Base', seq(el('a'))) + type('Sub', derive('extension', 'Base', seq(el('b'), el('a')))),
    ),
    document: '<r><p><a>1</a><b>2</b><a>3</a></p></r>',
  },
  {
    name: 'mixed content, with elements that an extension adds',
    body:
      el('r', 'Rich') +
      type('Plain', many('choice', el('b')), 'mixed="true"') +
      type('Rich', derive('extension', 'Plain', many('choice', el('i'))), 'mixed="true"'),
    document: '<r>x <b>y</b> <i>z</i>.</r>',
    json: '{"content":["x ",{"$type":"B","value":"y"}," ",{"$type":"I","value":"z"},"."]}',
  },
  {
    name: 'mixed content of any elements',
    body: el('r', 'Text') + type('Text', many('sequence', ANY), 'mixed="true"'),
    document: '<r>x <b xmlns="urn:h">y</b> z</r>',
  },
  {
    name: 'wildcards, and an element without a type',
    body: root(`${seq('<xs:element name="a"/>', ANY, el('z'))}<xs:anyAttribute processContents="skip"/>`),
    document: '<r k="v"><a><b>1</b></a><o xmlns="urn:o">2</o><z>3</z></r>',
  },
  {
    name: 'a wildcard that alternates with an element',
    body: root(many('sequence', el('a'), ANY)),
    document: '<r><a>1</a><o xmlns="urn:o"/><a>2</a><o xmlns="urn:o"/></r>',
  },
  {
    name: 'qualified and unqualified forms',
    attributes: 'targetNamespace="urn:n"',
    body: root(`${seq(el('a'), el('b', 'xs:string', 'form="qualified"'))}<xs:attribute name="c"/>`),
    document: '<r xmlns="urn:n" c="3"><a xmlns="">1</a><b>2</b></r>',
    written: '<r c="3" xmlns="urn:n"><a xmlns="">1</a><b>2</b></r>',
    json: '{"a":"1","b":"2","c":"3"}',
  },
  {
    name: 'recursion through a bare list',
    body: root(seq('<xs:element ref="r" minOccurs="0" maxOccurs="unbounded"/>')),
    document: '<r><r><r/></r><r/></r>',
    json: '{"r":[{"r":[{"r":[]}]},{"r":[]}]}',
  },
  {
    name: 'names that JavaScript has a use for',
    body: root(
      seq(
        el('constructor', 'Date'),
        el('__proto__', 'Map'),
        el('class', 'Object'),
        el('a-b', 't'),
        el('aB', 'Decimal'),
      ),
      ['Date', 'Map', 'Object', 't', 'Decimal'].map((name) => type(name, '')).join(''),
    ),
    document: '<r><constructor/><__proto__/><class/><a-b/><aB/></r>',
    json: '{"constructor_":{},"proto":{},"class":{},"aB2":{},"aB":{}}',
  },
  {
    name: 'lists in lists, each in its own namespace',
    attributes: 'targetNamespace="urn:n" xmlns:n="urn:n"',
    body: root(
      seq(el('rows', 'n:ArrayOfRow', 'form="qualified"')),
      type('ArrayOfRow', seq(el('row', 'n:ArrayOfInt', 'maxOccurs="9"'))) +
        type('ArrayOfInt', seq(el('int', 'xs:int', 'maxOccurs="9"'))),
    ),
    document: '<r xmlns="urn:n"><rows><row xmlns=""><int>1</int></row></rows></r>',
    json: '{"rows":[[1]]}',
  },
  {
    name: 'mixed content of declared and any elements',
    body: el('r', 'Text') + type('Text', many('choice', el('a'), ANY), 'mixed="true"'),
    document: '<r>x <b xmlns="urn:h">y</b> z <a>1</a></r>',
  },
  { name: 'a simple root', body: el('r', 'xs:hexBinary'), document: '<r>FF</r>', json: '"/w=="' },
];

describe.each(backEnds)('%s', (_, build) => {
  test.each(cases)('$name', ({ body, attributes, document, written = document, json: expected }) => {
    const draft = xsd(body, attributes);
    const type = build(draft)[draft.roots[0]];
    const value = xml(type).decode(document);
    if (expected !== undefined) expect(json(type).encode(value)).toBe(expected);
    expect(bare(xml(type).encode(value))).toBe(bare(written));
    for (const codec of [json(type), protobuf(type)]) {
      expect(codec.decode(codec.encode(value))).toEqual(value);
    }
  });

  test('a document becomes instances, and converts to protobuf by the ids in schema order', () => {
    const { Drawing, Circle, Group, Money, Shape } = build(fromXsd('drawing.xsd', textOf));
    const drawing = xml(Drawing).decode(textOf('drawing.xml'));
    expect(drawing.shape.map((shape) => shape.constructor)).toEqual([Circle, Group]);
    expect(drawing.shape[0].id).toBe(9007199254740993n);
    expect(drawing.price).toStrictEqual(Object.assign(new Money(), { value: new Decimal('12.50'), currency: 'EUR' }));
    expect(drawing.unit).toBe('mm');
    expect(new Drawing().shape).not.toBe(new Drawing().shape);

    const circle = `<Shape xmlns:d="urn:drawing" ${XSI} xsi:type="d:Circle" id="7"><d:radius>2</d:radius></Shape>`;
    expect(hex(convert(circle, xml(Shape), protobuf(Shape)))).toBe('aa06090900000000000000400807');
  });
});

describe.runIf(hasXmllint)('xmllint accepts what is written', () => {
  test.each(cases)('$name', ({ body, attributes, document }) => {
    const draft = xsd(body, attributes);
    const codec = xml(toModel(draft)[draft.roots[0]]);
    expect(xmllint(schema(body, attributes), codec.encode(codec.decode(document)))).toBe('- validates');
  });

  test('after a journey through protobuf, and refuses a wrong document', () => {
    const { Drawing } = toModel(fromXsd('drawing.xsd', textOf));
    const written = convert(
      convert(textOf('drawing.xml'), xml(Drawing), protobuf(Drawing)),
      protobuf(Drawing),
      xml(Drawing),
    );
    expect(xmllint(textOf('drawing.xsd'), written)).toBe('- validates');
    expect(xmllint(textOf('drawing.xsd'), written.replace('1.5', 'x'))).toContain('fails to validate');
  });
});

test.each([false, true])(
  'the generated code passes strict tsc (experimentalDecorators: %s)',
  (experimentalDecorators) => {
    const sources = cases.flatMap(({ body, attributes }) => bothSpellings(xsd(body, attributes)));
    expect(compilerFaults(sources, { experimentalDecorators })).toBe('');
  },
);

test('an integer is as small as its facets allow', () => {
  const facets = ['<xs:maxInclusive value="99"/>', '<xs:totalDigits value="12"/>', '<xs:totalDigits value="19"/>'];
  const types = facets.map((facet, i) => restrict(`T${i}`, 'xs:positiveInteger', facet)).join('');
  const { R } = toModel(xsd(root(seq(el('a', 'T0'), el('b', 'T1'), el('c', 'T2')), types)));
  expect({ ...xml(R).decode('<r><a>1</a><b>1</b><c>1</c></r>') }).toEqual({ a: 1, b: 1n, c: new Decimal(1) });
});

test('a mixed extension of simple content adds no second text', () => {
  const text = type('Text', '<xs:simpleContent><xs:extension base="xs:string"/></xs:simpleContent>');
  const { Link } = toModel(xsd(text + type('Link', derive('extension', 'Text'), 'mixed="true"')));
  expect(xml(Link).decode('<Link>b</Link>')).toEqual({ value: 'b' });
});

test('a required element or list is refused when missing', () => {
  const { R } = toModel(xsd(root(seq(el('a'), el('b', 'xs:int', 'maxOccurs="9"')))));
  expect(() => xml(R).decode('<r><b>1</b></r>')).toThrow('missing');
  expect(() => xml(R).decode('<r><a/></r>')).toThrow('missing');
  expect(() => xml(R).encode(Object.assign(new R(), { a: '' }))).toThrow('empty');
});

test('elements of one type each get a root, and those that others hold come last', () => {
  const draft = xsd(el('inner', 'Point') + el('other', 'Point') + root(seq('<xs:element ref="inner"/>'), POINT));
  expect(draft.roots).toEqual(['Point', 'R', 'Inner']);
  const { Point, Inner } = toModel(draft);
  expect(bare(convert('<other x="1"/>', xml(Point), xml(Inner)))).toBe('<inner x="1"/>');
});

describe('entities', () => {
  const read = (declarations, value) =>
    fromXsd(
      'a.xsd',
      () => `<!DOCTYPE schema [${declarations}]>${schema(root(`<xs:attribute name="a" default="${value}"/>`))}`,
    );

  test('those of the file itself are expanded', () => {
    const { R } = toModel(read(`<!ENTITY a '"x"'><!-- <!ENTITY b "no"> --><!ENTITY b "&a;&amp;&a;">`, '&b;'));
    expect(new R().a).toBe('"x"&"x"');
  });

  test('one that is external, or too large, is refused by name', () => {
    expect(() => read('<!ENTITY a SYSTEM "b.txt">', '&a;')).toThrow('The entity "a" is not expanded');
    const doubling = Array.from({ length: 40 }, (_, i) => `<!ENTITY e${i + 1} "&e${i};&e${i};">`).join('');
    expect(() => read(`<!ENTITY e0 "x">${doubling}`, '&e40;')).toThrow('The entity "e40" is not expanded');
  });
});

describe('several files', () => {
  const main = (location) =>
    schema(
      `<xs:include schemaLocation="parts/../parts/the%20point.xsd"/><xs:import namespace="urn:b" ${location}/>
       <xs:import namespace="http://www.w3.org/XML/1998/namespace" schemaLocation="http://www.w3.org/2001/xml.xsd"/>
       ${root(`${seq(el('p', 'a:Point'), el('q', 'b:Point'))}<xs:attribute ref="xml:lang"/>`)}`,
      'targetNamespace="urn:a" xmlns:a="urn:a" xmlns:b="urn:b"',
    );
  const others = {
    'x/parts/the point.xsd': schema(type('Point', seq(el('next', 'Point', 'minOccurs="0"')))),
    'geo.xsd': Buffer.from(
      `\ufeff${schema(`<xs:import namespace="urn:a" schemaLocation="x/a.xsd"/>${POINT}`, 'targetNamespace="urn:b"')}`,
      'utf16le',
    ),
  };

  test.each([
    ['a relative path', 'schemaLocation="../geo.xsd"', 'x/a.xsd'],
    ['no location, with the file passed', '', ['x/a.xsd', 'geo.xsd']],
    ['a URL, with the file passed', 'schemaLocation="https://example.com/geo.xsd"', ['x/a.xsd', 'geo.xsd']],
  ])('an import by %s', (_, location, paths) => {
    const { R } = toModel(fromXsd(paths, files({ ...others, 'x/a.xsd': main(location) })));
    const document = '<a:r xmlns:a="urn:a" xml:lang="de"><p><next/></p><q x="1"/></a:r>';
    expect(convert(document, xml(R), json(R))).toBe('{"p":{"next":{}},"q":{"x":1},"lang":"de"}');
  });
});

test('the default of a list of enumerated values compiles', () => {
  const draft = xsd(`
    <xs:simpleType name="Axis"><xs:restriction base="xs:string">
      <xs:enumeration value="none"/><xs:enumeration value="self"/>
    </xs:restriction></xs:simpleType>
    <xs:simpleType name="Axes"><xs:list itemType="Axis"/></xs:simpleType>
    <xs:element name="step"><xs:complexType><xs:attribute name="axes" type="Axes" default="none"/></xs:complexType></xs:element>`);
  expect(compilerFaults(bothSpellings(draft))).toBe('');
  expect(xml(run(draft, { decorators: false }).Step).decode('<step/>').axes).toEqual(['none']);
});
