import { type ModelOptions, t } from '@polywire/core';
import type { Case } from '../case.js';
import { classOf, shapes, struct } from './support.js';

function shapeList(name: string, model: ModelOptions, rest: Partial<Case> = {}): Case {
  const { Shape, values } = shapes(model);
  return { name, type: t.list(Shape), values: [values, []], ...rest };
}

const { Shape, Circle, values } = shapes();
const [circle, square] = values;
const swapped = { json: [['Radius', 'Side']] } as const;

const Animal = classOf('Animal', { kind: t.string }, { abstract: true, discriminator: 'kind' });
const Cat = classOf('Cat', { Lives: t.int32 }, { id: 10, tag: 'cat' }, Animal);
const Dog = classOf('Dog', { Good: t.boolean }, { id: 11, tag: 'dog' }, Animal);

const [IRead, IWrite, IBoth] = ['IRead', 'IWrite', 'IBoth'].map((name) => t.interface<object>(name));
const Reader = classOf('Reader', { A: t.int32 }, { id: 1, implements: [IRead!, IBoth!] });
const Writer = classOf('Writer', { B: t.int32 }, { id: 2, implements: [IWrite!, IBoth!] });

const ITool = t.interface<object>('ITool', { protobuf: { base: true } });
const Pen = classOf('Pen', { Width: t.int32 }, { id: 1, implements: [ITool] });

const Result = classOf('Result', { Code: t.int32 });
const Box = classOf('Box', { Value: t.param(0) }, { id: 10 }, Result);

const Link: ReturnType<typeof classOf> = classOf(
  'Link',
  { Name: { type: t.string, xml: { attribute: true } }, Size: t.int32, Next: t.nullable(t.lazy(() => Link)) },
  { references: true },
);
const ring = new Link({ Name: 'a', Size: 1 });
Object.assign(ring, { Next: ring });
const shared = [1, 2];
const table = new Map([['$id', 1]]);

export const subtypeCases: Case[] = [
  shapeList('marks', {}, { wrong: { ...swapped, xml: [['Circle"', 'Square"']] } }),
  shapeList('a concrete base', { abstract: false }, { wrong: { json: [[/"(\$|__)type":"[^"]*",/, '']] } }),
  shapeList('a named mark', { discriminator: 'kind' }, { wrong: { ...swapped, xml: [['Circle"', 'Oval"']] } }),
  shapeList('wrappers', { discriminator: { style: 'wrapper' } }, { wrong: { json: [['Circle', 'Square']] } }),
  shapeList('pairs', { discriminator: { style: 'pair' } }, { wrong: { json: [['Circle', 'Square']] } }),
  shapeList('deduced subtypes', { discriminator: false }, { wrong: { ...swapped, xml: [['<Id>1</Id>', '']] } }),
  shapeList(
    'marks on everything',
    {},
    { options: { typeMarks: 'all', namespace: 'Shop', assembly: 'Shop' }, only: ['json'] },
  ),
  shapeList('written as declared', {}, { options: { asDeclared: true }, only: ['json', 'xml'] }),
  shapeList('subtypes as namespaces differ', { xml: { namespace: 'urn:base', contract: { namespace: 'urn:base' } } }),
  shapeList(
    'unknown subtypes',
    {},
    {
      options: { unknownSubtypes: 'keep' },
      right: { json: [['Circle', 'Oval']], xml: [['Circle"', 'Oval"']] },
      wrong: swapped,
      loose: true,
    },
  ),
  shapeList(
    'unknown members',
    {},
    {
      options: { unknownMembers: 'ignore' },
      right: { json: [['"Id":1', '"More":[],"Id":1']], xml: [['<Id>1', '<More/><Id>1']] },
      wrong: { json: [['"Id":1', '"Id":"1"']], xml: [['Circle"', 'Oval"']] },
      loose: true,
    },
  ),
  { name: 'a polymorphic root', type: t.nullable(Shape), values: [...values, null] },
  {
    name: 'a union at the root',
    type: t.union([Cat, Circle], { ids: [1, 2] }),
    values: [circle, new Cat({ kind: 'cat', Lives: 9 })],
  },
  {
    name: 'a subtype declared beside its base',
    type: struct('Pair', { Any: Shape, Round: Circle, Maybe: t.list(t.nullable(Shape)) }),
    values: [{ Any: square, Round: circle, Maybe: [null, circle] }],
    prints: ['Round { Id: 1 Circle { Radius: 1.5 } }', 'polywire_marks { field: 3 null_item: 0 }'],
  },
  {
    name: 'a member that tells the type',
    type: t.list(Animal),
    values: [[new Cat({ kind: 'cat', Lives: 9 }), new Dog({ kind: 'dog', Good: true })]],
    wrong: { json: [['"cat"', '"dog"']] },
  },
  {
    name: 'interfaces that share classes',
    type: struct('Pipe', { In: IRead!, Out: IWrite!, Both: t.list(IBoth!) }),
    values: [
      { In: new Reader({ A: 1 }), Out: new Writer({ B: 2 }), Both: [new Reader({ A: 3 }), new Writer({ B: 4 })] },
    ],
    wrong: { 'xml/xml-serializer': [[/(<In [^>]*)Reader"><A>1<\/A>/, '$1Writer"><B>1</B>']] },
  },
  {
    name: 'generic subtypes',
    type: struct('Boxes', { A: t.generic(Box, t.int32), B: t.generic(Box, t.string) }),
    values: [{ A: new Box({ Code: 1, Value: 2 }), B: new Box({ Code: 1, Value: 'x' }) }],
    wrong: { json: [['"Value":2', '"Value":"x"']], xml: [['Value>2', 'Value>x']] },
  },
  {
    name: 'two types of one name',
    type: struct('Both', { A: struct('Same', { V: t.int32 }), B: struct('Same', { V: t.string }) }),
    values: [{ A: { V: 1 }, B: { V: 'x' } }],
    wrong: { json: [['"V":1', '"V":"x"']], xml: [['V>1', 'V>x']] },
  },
  {
    name: 'an interface that is a base',
    type: struct('Tools', { Own: Pen, Any: ITool }),
    values: [{ Own: new Pen({ Width: 1 }), Any: new Pen({ Width: 2 }) }],
    prints: ['Own { Pen { Width: 1 } } Any { Pen { Width: 2 } }'],
  },
  { name: 'references of one class', type: t.list(Link), values: [[ring, ring]], prints: ['reference: 1'] },
  {
    name: 'references of everything',
    type: struct('Graph', { A: t.list(t.int32), B: t.list(t.int32), S: t.list(Shape), M: t.map(t.string, t.int32) }),
    values: [{ A: shared, B: shared, S: [circle, circle], M: table }],
    options: { references: true },
  },
];
