import {
  DateOnly,
  DateTime,
  Decimal,
  field,
  model,
  override,
  t,
  TimeOnly,
  TimeSpan,
  type TypeLike,
} from '@polywire/core';
import { xmlElement, type XmlOptions } from '@polywire/xml';
import { type Case, interopCase } from '../../case.js';
import { make } from '../../models/make.js';
import { withBothParsers } from './shared/codec.js';
import { Box, box, Person, person, text } from './shared/models.js';

function shape<T>(name: string, type: TypeLike<T>, value: NoInfer<T>, options?: XmlOptions): Case {
  return interopCase<unknown>({ name, codec: withBothParsers(type as TypeLike, options), value });
}

const Price = t.struct(
  {
    Currency: { type: t.string, xml: { attribute: true, name: 'currency' } },
    Rate: { type: t.int32, xml: { attribute: true, namespace: 'urn:tax' } },
    Pages: { type: t.list(t.int32), xml: { attribute: true } },
    Lang: { type: t.string, xml: { attribute: true, name: 'lang', namespace: 'http://www.w3.org/XML/1998/namespace' } },
    Absent: { type: text, xml: { attribute: true } },
    Amount: { type: t.decimal, xml: { text: true } },
  },
  { name: 'Price' },
);

const Nulls = t.struct(
  {
    Text: text,
    Empty: text,
    Number: t.nullable(t.int32),
    Person: t.nullable(Person),
    Array: t.nullable(t.list(t.int32)),
    Nillable: { type: text, xml: { nillable: true } },
    Unwrapped: { type: t.nullable(t.list(t.int32)), xml: { wrapper: false, name: 'Item' } },
  },
  { name: 'Nulls' },
);

const DataTypes = t.struct(
  {
    Day: { type: t.date, xml: { attribute: true, dataType: 'date' } },
    Hash: { type: t.bytes, xml: { dataType: 'hexBinary' } },
    Days: { type: t.list(t.dateTime), xml: { dataType: 'date' } },
    Time: { type: t.dateTime, xml: { dataType: 'time' } },
    Clock: { type: t.timeOnly, xml: { dataType: 'time' } },
  },
  { name: 'DataTypes' },
);

const Company = t.struct(
  {
    Boss: t.nullable(Person),
    Staff: {
      type: t.list(Person),
      xml: { name: 'Team', namespace: 'urn:team', item: { name: 'StaffMember', namespace: 'urn:staff' } },
    },
    Local: { type: t.nullable(Person), xml: { qualified: false } },
    Site: t.struct({ City: t.string }, { name: 'Site', xml: { namespace: 'urn:site' } }),
  },
  { name: 'Company', xml: { root: { name: 'company', namespace: 'urn:company' } } },
);

const Ordered = t.struct(
  { Second: { type: t.int32, xml: { order: 2 } }, First: { type: t.int32, xml: { order: 1 } } },
  { name: 'Ordered' },
);

const Bold = t.struct({ Text: { type: t.string, xml: { text: true } } }, { name: 'Bold' });
const Paragraph = t.struct(
  {
    Parts: { type: t.list(t.union(t.string, Bold, t.int32)), xml: { text: true, elements: { Bold: 'b', int32: 'n' } } },
  },
  { name: 'Paragraph' },
);

const Open = t.struct(
  {
    Name: t.string,
    Elements: { type: t.list(xmlElement), xml: { any: true } },
    Attributes: { type: t.record(t.string), xml: { any: true, attribute: true } },
  },
  { name: 'Open' },
);

@model({
  xml: {
    read: (reader): Vector =>
      make(Vector, { X: Number(reader.attribute('x')), Y: Number(reader.children('y')[0]?.text()) }),
    write({ X, Y }: Vector, writer) {
      writer.attribute('x', String(X));
      writer.element('y', String(Y));
    },
  },
})
class Vector {
  X = 0;
  Y = 0;
}

@model({ abstract: true })
abstract class Cause {}

@model()
class Fire extends Cause {
  @field(t.int32) Heat = 0;
}

@model()
class Wildfire extends Fire {
  @field(t.int32) Acres = 0;
}

@model({ xml: { name: 'flood' } })
class Flood extends Cause {
  @field(t.int32) Depth = 0;
}

const Claim = t.struct(
  {
    CausedBy: { type: t.list(Cause), xml: { elements: { Fire: 'fire' } } },
    Main: { type: Cause, xml: { elements: { Fire: 'burnt', Flood: 'flooded' } } },
    Log: { type: t.list(t.union(t.int32, t.string, Fire)), xml: { wrapper: false, elements: { int32: 'count' } } },
  },
  { name: 'Claim' },
);

const Choice = t.union(t.string, t.int32, Person);
const Bag = t.struct({ Choice, Choices: t.list(Choice), Values: t.list(t.dynamic) }, { name: 'Bag' });

@model({ xml: { namespace: 'urn:art' } })
class Art {
  @field(t.int32) Id = 0;
}

@model()
class Sketch extends Art {
  @field(t.int32) Lines = 0;
}

const Gallery = t.struct({ Art }, { name: 'Gallery' });
/** A second type that is stored as a string, and takes only words in capitals. */
const upperCase = { is: (value: unknown) => /^[A-Z]+$/.test(String(value)), encode: String, decode: String };
const People = t.list(t.nullable(Person));
const people = [person('Ada'), null];

export default [
  shape('attributes-and-text', Price, {
    Currency: 'a "b"\n',
    Rate: 7,
    Pages: [1, 2],
    Lang: 'de',
    Absent: null,
    Amount: new Decimal('12.50'),
  }),
  shape('nulls', Nulls, {
    Text: null,
    Empty: '',
    Number: null,
    Person: null,
    Array: null,
    Nillable: null,
    Unwrapped: null,
  }),
  shape('data-types', DataTypes, {
    Day: new Date('2024-02-29'),
    Hash: Uint8Array.of(0xab, 1),
    Days: [DateTime.parse('1970-01-01')],
    Time: DateTime.parse('0001-01-01T13:45:30.5+02:00'),
    Clock: TimeOnly.parse('01:02'),
  }),
  shape('namespaces', Company, {
    Boss: person('Ada'),
    Staff: [person('Bo')],
    Local: person('Cy'),
    Site: { City: 'Oslo' },
  }),
  shape('order', Ordered, { Second: 2, First: 1 }),
  shape('mixed', Paragraph, { Parts: ['a ', { Text: 'b' }, ' c', 4] }),
  shape('own-xml', t.generic(Box<Vector>, Vector), box(make(Vector, { X: 1, Y: 2 }))),
  shape('any', Open, {
    Name: 'x',
    Elements: [
      {
        name: 'Note',
        namespace: 'urn:e',
        prefix: 'e',
        attributes: { id: '1', 'xmlns:e': 'urn:e' },
        children: ['a', { name: 'b', attributes: {}, children: [] }, 'c'],
      },
      { name: 'Other', attributes: {}, children: [] },
    ],
    Attributes: { '{urn:e}flag': '1', plain: '2' },
  }),

  shape('root-subtype', Cause, make(Wildfire, { Heat: 9, Acres: 3 })),
  shape('named-items', Claim, {
    CausedBy: [make(Fire, { Heat: 1 }), make(Flood, { Depth: 2 }), make(Wildfire, { Heat: 3, Acres: 4 })],
    Main: make(Flood, { Depth: 5 }),
    Log: [1, 'a', 2, new Fire()],
  }),
  shape('object-members', Bag, {
    Choice: person('Ada'),
    Choices: ['a', 1, person('Bo')],
    Values: [
      1,
      'a',
      1.5,
      true,
      5n,
      new Decimal('1.50'),
      Uint8Array.of(1),
      new Date(0),
      TimeSpan.parse('PT1H'),
      DateOnly.parse('2024-02-29'),
      null,
      [2],
    ],
  }),
  shape('subtype-namespaces', Gallery, { Art: make(Sketch, { Id: 1, Lines: 2 }) }),

  shape('root-list', People, people),
  shape('root-renamed', People, people, { root: { name: 'DocumentElement', namespace: 'urn:table' } }),
  shape('default-namespace', People, people, { namespace: 'urn:default' }),
  shape(
    'prefixes',
    Company,
    { Boss: null, Staff: [], Local: null, Site: { City: 'Oslo' } },
    { prefixes: { p: 'urn:company', s: 'urn:site' } },
  ),
  shape('root-scalar', t.int64, 5n),
  shape('root-null', t.nullable(Person), null),
  shape('generic', t.list(t.generic(Box<unknown>, t.list(t.nullable(t.int32)))), [box([1, null])]),
  shape('generic-class', t.generic(Box<unknown>, t.generic(Box, Person)), box(box(person('Ada')))),
  shape('tuple', t.list(t.tuple(t.int32, text)), [
    [1, 'a'],
    [2, null],
  ]),

  shape(
    'own-map',
    t.map(t.int32, text),
    new Map([
      [1, 'a'],
      [2, null],
    ]),
  ),
  shape('own-version-and-id', Person, person('Ada'), {
    references: true,
    overrides: [override(Person, { version: 1 })],
  }),
  shape('own-alternative', t.list(t.union(t.convert(t.string, upperCase), t.string)), ['b']),
];
