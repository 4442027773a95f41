import { hasIdentity, identityWriter, type Node, perHierarchy } from '@polywire/core/adapter';
import type { JsonForms } from '../options.js';
import { formsOf } from '../mapping/forms.js';
import { mayBeNamed, typeMemberOf, writesId, writtenNameOf } from '../mapping/tags.js';
import { BRANCH } from '../mapping/unions.js';
import type { JsonOutput } from '../syntax/output.js';
import { quoted } from '../syntax/strings.js';
import {
  withMetadata,
  keyValueWriter,
  listWriter,
  mapWriter,
  positionsWriter,
  stackFieldsWriter,
  type Writer,
} from './collections.js';
import { printDynamic } from './dynamic.js';
import { hierarchyWriter } from './objects.js';
import { scalarWriter } from './scalars.js';
import { branchesWriter } from './unions.js';

/** Compiles the writer of each node. */
export class Writers {
  private readonly objects = perHierarchy((hierarchy): Writer =>
    hierarchyWriter(hierarchy, ({ node, options }) => this.of(node, formsOf(this.forms, options.json))),
  );

  constructor(private readonly forms: JsonForms) {}

  of(node: Node, outer = this.forms, inUnion = false): Writer {
    const value = this.value(node, formsOf(outer, node.options.json), inUnion);
    const write = writesId(node) ? identified(node, value) : value;
    return node.nullable ? (output, item) => (item === null ? output.raw('null') : write(output, item)) : write;
  }

  private value(node: Node, forms: JsonForms, inUnion: boolean): Writer {
    const of = (inner: Node): Writer => this.of(inner, forms);
    const name = writtenNameOf(node, inUnion);
    const tag = name === undefined ? '' : `${quoted(typeMemberOf(node))}:${quoted(name)}`;
    const collection = (write: Writer): Writer => (tag || writesId(node) ? withMetadata('$values', tag, write) : write);
    switch (node.kind) {
      case 'scalar':
      case 'enum': {
        const write = scalarWriter(node, forms);
        return tag ? withMetadata('$value', tag, write) : write;
      }
      case 'list': {
        const write = listWriter(node, of(node.item));
        return collection(node.collection === 'stack' && forms.stacks === 'fields' ? stackFieldsWriter(write) : write);
      }
      case 'tuple':
        return positionsWriter(node, node.items.map(of));
      case 'map':
        return forms.maps === 'entries'
          ? collection(keyValueWriter(node, of(node.keys), of(node.values)))
          : mapWriter(node, of(node.values), tag, reservedKeys(node, inUnion));
      case 'object':
        return this.objects(node.hierarchy);
      case 'union':
        return branchesWriter(
          node,
          forms,
          node.branches.map((branch) => this.of(branch.node, forms, true)),
        );
      case 'dynamic':
        return (output, value) => output.raw(printDynamic(value, output));
    }
  }
}

function identified(node: Node, write: Writer): Writer {
  return identityWriter<JsonOutput>(node, {
    again: (output, id) => output.raw(`{"$ref":"${id}"}`),
    first(output, value, id) {
      output.id = id;
      write(output, value);
    },
  });
}

/** The keys that a reader of this map would take for metadata. */
function reservedKeys(node: Node, inUnion: boolean): string[] {
  return [
    ...(hasIdentity(node) ? ['$id', '$ref'] : []),
    ...(mayBeNamed(node) ? [typeMemberOf(node)] : []),
    ...(inUnion ? [BRANCH, '$ref'] : []),
  ];
}
