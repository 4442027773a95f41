import { hasIdentity, type Node, perHierarchy } from '@polywire/core/adapter';
import type { JsonForms } from '../options.js';
import { formsOf } from '../mapping/forms.js';
import { mayBeNamed } from '../mapping/tags.js';
import { unionShapeOf } from '../mapping/unions.js';
import { LETTER_N } from '../syntax/codes.js';
import { entriesReader, listReader, mapReader, stackFieldsReader, tupleReader } from './collections.js';
import { readDynamic } from './dynamic.js';
import { withMetadata, orReference } from './metadata.js';
import { hierarchyReader, type ObjectReader } from './objects.js';
import { type Reader, scalarReader } from './scalars.js';
import { unionReader } from './unions.js';

/** Compiles the reader of each node. */
export class Readers {
  private readonly objects = perHierarchy((hierarchy): ObjectReader =>
    hierarchyReader(hierarchy, ({ node, options }) => this.of(node, formsOf(this.forms, options.json))),
  );

  constructor(private readonly forms: JsonForms) {}

  of(node: Node, outer = this.forms): Reader {
    const value = this.value(node, formsOf(outer, node.options.json));
    const read = hasIdentity(node) ? orReference(node, value) : value;
    return node.nullable ? (input) => (input.peek() === LETTER_N && input.take('null') ? null : read(input)) : read;
  }

  private value(node: Node, forms: JsonForms): Reader {
    const of = (inner: Node): Reader => this.of(inner, forms);
    const collection = (read: Reader, isObject?: boolean): Reader =>
      hasIdentity(node) || mayBeNamed(node) ? withMetadata(node, '$values', read, isObject) : read;
    switch (node.kind) {
      case 'scalar':
      case 'enum':
        return mayBeNamed(node) ? withMetadata(node, '$value', scalarReader(node, forms)) : scalarReader(node, forms);
      case 'list':
        return node.collection === 'stack' && forms.stacks === 'fields'
          ? collection(stackFieldsReader(node, of(node.item)), true)
          : collection(listReader(node, of(node.item)));
      case 'tuple':
        return tupleReader(node, node.items.map(of));
      case 'map':
        return forms.maps === 'entries'
          ? collection(entriesReader(node, of(node.keys), of(node.values)))
          : mapReader(node, of(node.values));
      case 'object': {
        const read = this.objects(node.hierarchy);
        const identified = hasIdentity(node) ? node : undefined;
        return (input) => read(input, identified);
      }
      case 'union':
        return unionReader(
          node,
          unionShapeOf(node, forms),
          node.branches.map((branch) => of(branch.node)),
        );
      case 'dynamic':
        return readDynamic;
    }
  }
}
