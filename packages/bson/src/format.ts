import type { Format } from '@polywire/core';
import { type FormatOptionTables, type MapForm, plainFormat, type TreeForms } from '@polywire/core/adapter';
import { locate } from './bytes/locate.js';
import { parse } from './bytes/parse.js';
import { BsonPrinter } from './bytes/printer.js';
import { documentOf, unbox } from './documents.js';
import { dynamicForm } from './scalars/dynamic.js';
import { isStoredAsString, representationTable, scalarForm } from './scalars/index.js';
import { discriminatorOf, memberName, tagOf } from './naming.js';
import { annotated, type BsonOptions, type DictionaryForm } from './options.js';

const mapForms: Record<DictionaryForm, MapForm> = {
  document: 'object',
  arrayOfArrays: 'pairs',
  arrayOfDocuments: 'entries',
};

const dictionary = Object.keys(mapForms);
const type = { representation: 'string', dictionary };
const tables: FormatOptionTables = {
  key: 'bson',
  codec: { representations: representationTable, dictionary },
  field: { ...type, name: 'string' },
  model: { rootClass: 'boolean', required: 'boolean' },
  type: { ...type, boxed: 'boolean' },
};

const common = {
  mediaType: 'application/bson',
  holds: ['bytes', 'dates', 'int64', 'special-floats'],
  options: tables,
} as const;

/** BSON bytes, as the MongoDB C# driver reads and writes them. */
export const bson: Format<Uint8Array, BsonOptions> = plainFormat({
  ...common,
  name: 'bson',
  data: 'binary',
  forms: (options) => formsOf(options, true),
  parse,
  printer: () => new BsonPrinter(),
  print: (bytes) => bytes as Uint8Array,
  locate,
});

/** The same documents as objects, which the MongoDB Node driver takes and gives. */
export const bsonDocument: Format<Record<string, unknown>, BsonOptions> = plainFormat({
  ...common,
  name: 'bson-document',
  extensions: [],
  data: 'object',
  forms: (options) => formsOf(options, false),
  parse: (document) => document,
  print: (document) => document as Record<string, unknown>,
});

function formsOf(options: BsonOptions, prints: boolean): TreeForms {
  return {
    // MongoDB gives `$id` and `$ref` a meaning of its own, and restricts other names that start with `$`.
    names: { type: '_t', id: '_refId', ref: '_ref', values: '_v', root: '_v', key: 'k', value: 'v' },
    leaf: (node, usual, annotations) =>
      node.kind === 'dynamic'
        ? dynamicForm(usual, annotated(annotations, 'boxed'))
        : scalarForm(node, usual, annotations, options, prints),
    map(node, annotations) {
      const form = annotated(annotations, 'dictionary') ?? options.dictionary;
      return mapForms[form ?? (isStoredAsString(node.keys, options) ? 'document' : 'arrayOfDocuments')];
    },
    stacksFrom: 'bottom',
    memberName,
    tag: tagOf,
    discriminator: discriminatorOf,
    object: documentOf,
    unbox,
  };
}
