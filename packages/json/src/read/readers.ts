import { hasIdentity, type Node, nodeReader } from '@polywire/core/adapter';
import type { JsonForms } from '../options.js';
import { formsOf, optionsOf } from '../mapping/forms.js';
import { mayBeNamed } from '../mapping/tags.js';
import { LETTER_N } from '../syntax/codes.js';
import type { JsonInput } from '../syntax/input.js';
import { entriesReader, listReader, mapReader, stackFieldsReader, tupleReader } from './collections.js';
import { readBoxed, readDynamic } from './dynamic.js';
import { withMetadata, orReference } from './metadata.js';
import { hierarchyReader } from './objects.js';
import { type Reader, scalarReader } from './scalars.js';
import { unionReader } from './unions.js';

/** Compiles the reader of each node. `common` has the forms of the codec. */
export function readersOf(common: JsonForms): (node: Node, forms: JsonForms) => Reader {
  return nodeReader<JsonInput, JsonForms>({
    place: (node, outer) => formsOf(outer, node.options.json),
    takeNull: (input) => input.peek() === LETTER_N && input.take('null'),
    identified: orReference,
    scalar: (node, forms) =>
      mayBeNamed(node) ? withMetadata(node, '$value', scalarReader(node, forms)) : scalarReader(node, forms),
    dynamic: (node) => (node.options.json?.boxed && optionsOf(node).typeNames === 'clr' ? readBoxed : readDynamic),
    list: (node, of, { stacks }) =>
      node.collection === 'stack' && stacks === 'fields'
        ? collection(node, stackFieldsReader(node, of(node.item)), true)
        : collection(node, listReader(node, of(node.item))),
    tuple: (node, of) => tupleReader(node, node.items.map(of)),
    map: (node, of, { maps }) =>
      maps === 'entries'
        ? collection(node, entriesReader(node, of(node.keys), of(node.values)))
        : mapReader(node, of(node.values)),
    union: unionReader,
    object: (hierarchy, of) =>
      hierarchyReader(hierarchy, ({ node, options }, part = node) => of(part, formsOf(common, options.json))),
  });
}

function collection(node: Node, read: Reader, isObject?: boolean): Reader {
  return hasIdentity(node) || mayBeNamed(node) ? withMetadata(node, '$values', read, isObject) : read;
}
