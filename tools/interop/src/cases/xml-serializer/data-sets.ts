import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Class, t } from '@polywire/core';
import { fromXsd, toModel } from '@polywire/schema';
import { xml, type XmlElement } from '@polywire/xml';
import { type Case, interopCase } from '../../case.js';
import { fixturesFolder } from '../../harness/files.js';

// The model comes from the schema inside one of .NET's documents.
const pathOf = (name: string): string => join(fixturesFolder, 'xml-serializer', `data-set-${name}.xml`);
const model = toModel(fromXsd(pathOf('with-schema'), (path) => readFileSync(path))) as Record<string, Class<object>>;
const make = (name: string, members: object): object => Object.assign(new (model[name] as new () => object)(), members);

function schemaIn(name: string): unknown {
  const Holder = t.struct({ schema: { type: t.dynamic, xml: { namespace: 'http://www.w3.org/2001/XMLSchema' } } });
  const document = readFileSync(pathOf(name));
  const { name: root, namespace = '' } = xml(t.dynamic).decode(document) as XmlElement;
  return xml(Holder, { root: { name: root, namespace }, unknownMembers: 'ignore' }).decode(document).schema;
}

/** Each value is written without details, and read with that of its blank note. */
function dataSetCase(name: string, root: string, valueWith: (details: object) => object): Case {
  return interopCase({
    name: `data-set-${name}`,
    codec: xml(model[root]!),
    value: valueWith({}),
    readsBackAs: valueWith({ xmlDetails: { 'Note[0]/@xml:space': 'preserve', 'Note[0]/text()': ' ' } }),
  });
}

const diffgram = (details: object): object =>
  make('ShopDiffgram', {
    Shop: make('Shop', {
      Order: [
        make('Order', { Id: 1, Note: ' ', id: 'Order1', rowOrder: 0, ...details }),
        make('Order', { Id: 2, Note: 'late', id: 'Order2', rowOrder: 1, hasChanges: 'modified' }),
      ],
    }),
    before: make('ShopBefore', {
      Order: [make('Order', { Id: 2, id: 'Order2', rowOrder: 1 })],
      Line: [make('Line', { Sku: 'A', id: 'Line1', parentId: 'Order1', rowOrder: 0, hiddenOrderId: '1' })],
    }),
  });

export default [
  dataSetCase('with-schema', 'Shop', (details) =>
    make('Shop', {
      schema: schemaIn('with-schema'),
      Order: [
        make('Order', { Id: 1, Note: ' ', Line: [make('Line', { Sku: 'A' })], ...details }),
        make('Order', { Id: 2 }),
      ],
    }),
  ),
  dataSetCase('diffgram', 'ShopDiffgram', diffgram),
  dataSetCase('serialized', 'ShopDataSet', (details) =>
    make('ShopDataSet', { schema: schemaIn('serialized'), diffgram: diffgram(details) }),
  ),
];
