import { DateTime, Decimal, t, TimeSpan } from '@polywire/core';
import { xmlElement } from '@polywire/xml';
import type { Case } from '../case.js';
import { classOf, shapes, struct } from './support.js';

const { Shape, values } = shapes();
const attribute = { attribute: true };
const Price = classOf('Price', {
  Unit: { type: t.string, xml: attribute },
  Sum: { type: t.int32, xml: { text: true } },
});
const Taxed = classOf('Taxed', { Rate: { type: t.int32, xml: attribute } }, {}, Price);
const Base = classOf('Base', { Id: t.int32 });
const Worded = classOf('Worded', { Text: { type: t.string, xml: { text: true } } }, {}, Base);
const Custom = classOf('Custom', {}, { xml: { read: () => new Custom(), write: () => undefined } }) as new () => object;

const xmlCases: Case[] = [
  {
    name: 'attributes and text',
    type: struct('Page', {
      Lang: { type: t.string, xml: { ...attribute, name: 'lang', namespace: 'http://www.w3.org/XML/1998/namespace' } },
      Own: { type: t.list(t.enum(['a', 'b'])), xml: { ...attribute, qualified: true } },
      Far: { type: t.guid, xml: { ...attribute, namespace: 'urn:far' } },
      Day: { type: t.date, xml: { dataType: 'date' } },
      Hex: { type: t.bytes, xml: { dataType: 'hexBinary', qualified: false } },
      Prices: { type: t.list(Price), xml: { wrapper: false, namespace: 'urn:far' } },
      Bases: t.list(Base),
    }),
    values: [
      {
        Lang: 'en',
        Own: ['a', 'b'],
        Far: '0f8fad5b-d9cb-469f-a165-70867728950e',
        Day: new Date(0),
        Hex: Uint8Array.of(255),
        Prices: [new Price({ Unit: 'm', Sum: 12 }), new Taxed({ Unit: 'm', Sum: 1, Rate: 7 })],
        Bases: [new Base({ Id: 1 }), new Worded({ Id: 2, Text: 'words' })],
      },
    ],
    options: { namespace: 'urn:near' },
    wrong: {
      xml: [
        ['"a b"', '"a c"'],
        ['>12<', '>x<'],
        ['>FF<', '>FG<'],
        ['1970-01-01', '1970-01-01T00:00:00'],
        [' Rate="7"', ''],
        [' xml:lang="en"', ''],
      ],
    },
  },
  {
    name: 'elements named for their types',
    type: struct('Drawing', {
      One: { type: t.nullable(t.union(t.int32, t.boolean)), xml: { elements: true } },
      Many: { type: t.list(t.nullable(Shape)), xml: { elements: { Circle: 'round' } } },
      Mixed: struct('Paragraph', { Parts: { type: t.list(t.union(t.string, Shape)), xml: { text: true } } }),
    }),
    values: [1, null].map((One) => ({ One, Many: [...values, null], Mixed: { Parts: ['a', ...values, 'b'] } })),
    wrong: { xml: [[/round>/g, 'Square>']] },
  },
  {
    name: 'wildcards',
    type: struct('Open', {
      Last: struct('Last', { Id: t.int32, Rest: { type: t.list(xmlElement), xml: { any: true } } }),
      First: struct('First', { Rest: { type: t.list(xmlElement), xml: { any: true } }, Id: t.optional(t.int32) }),
      More: { type: t.record(t.string), xml: { any: true, attribute: true } },
      Keyed: { type: t.map(t.string, t.int32), xml: { keyed: true } },
      Custom,
    }),
    values: [
      {
        Last: { Id: 1, Rest: [] },
        First: { Rest: [], Id: 2 },
        More: { a: '' },
        Keyed: new Map([['k', 1]]),
        Custom: new Custom(),
      },
    ],
    right: { xml: [['</Last>', '<Other/></Last>']] },
    wrong: { xml: [['Id>1', 'Id>x']] },
    loose: true,
  },
];

const protobufCases: Case[] = [
  {
    name: 'data formats',
    type: struct('Formats', {
      Plain: t.int32,
      Zigzag: { type: t.int64, protobuf: { format: 'zigzag' } },
      Fixed: { type: t.list(t.int32), protobuf: { format: 'fixed', packed: true } },
      Large: { type: t.uint64, protobuf: { format: 'fixed' } },
      Single: t.float32,
      Span: t.timeSpan,
      Local: t.dateTime,
      Stamp: { type: t.dateTime, protobuf: { compatibilityLevel: 240 } },
      Sum: { type: t.decimal, protobuf: { compatibilityLevel: 300 } },
      Wrapped: { type: t.list(t.nullable(t.int32)), protobuf: { nullWrappedValue: true } },
      Table: t.map(t.int32, t.list(t.string)),
      A: { type: t.optional(t.int32), protobuf: { oneof: 'choice' } },
      B: { type: t.nullable(t.string), protobuf: { oneof: 'choice' } },
    }),
    values: [
      {
        ...{ Plain: -1, Zigzag: -2n, Fixed: [-3, 4], Large: 2n ** 64n - 1n, Single: 0.5, Sum: new Decimal('1.50') },
        ...{ Span: TimeSpan.parse('-02:00:00'), Wrapped: [5, null], Table: new Map([[6, ['x']]]), A: 0, B: null },
        Local: DateTime.parse('1970-01-02T00:00:00-01:00'),
        Stamp: DateTime.parse('1970-01-01T00:00:07'),
      },
    ],
    prints: [
      'Plain: -1 Zigzag: -2 Fixed: -3 Fixed: 4 Large: 18446744073709551615 Single: 0.5',
      'Span { value: -2 scale: HOURS } Local { value: 1 kind: LOCAL offset_minutes: -60 }',
      'Stamp { seconds: 7 unspecified: true } Sum: "1.50"',
      'Wrapped { value: 5 } Wrapped { } Table { key: 6 value: "x" } A: 0',
    ],
  },
  {
    name: 'groups',
    type: struct('Groups', {
      Shapes: { type: t.list(Shape), protobuf: { format: 'group' } },
      At: { type: t.date, protobuf: { format: 'group' } },
      Table: { type: t.map(t.string, t.int32), protobuf: { format: 'group' } },
      Maybe: { type: t.nullable(t.int32), protobuf: { nullWrappedValue: 'group' } },
      Shape,
    }),
    values: [{ Shapes: values, At: new Date(1000), Table: new Map([['k', 1]]), Maybe: 2, Shape: values[0] }],
    prints: ['Shapes { Id: 1 Circle { Radius: 1.5 } }', 'At { value: 1 scale: SECONDS }', 'Maybe { value: 2 }'],
  },
];

/** What only one format has. */
export const formatCases: Case[] = [
  ...xmlCases.map((tested) => ({ ...tested, only: ['xml/xml-serializer'] })),
  ...protobufCases.map((tested) => ({ ...tested, only: ['protobuf'] })),
];
