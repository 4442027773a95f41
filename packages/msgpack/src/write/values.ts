import {
  entriesWriter,
  hasIdentity,
  identityWriter,
  itemsWriter,
  type ListNode,
  type MapNode,
  type Node,
  objectWriter,
  perHierarchy,
  type TupleNode,
  tupleWriter,
  type UnionNode,
  unionWriter,
} from '@polywire/core/adapter';
import { writeDynamic } from '../dynamic/write.js';
import { IDENTIFIED, REFERENCE, VALUE } from '../mapping/references.js';
import { branchesByFamily } from '../mapping/unions.js';
import { formOf } from '../scalars/forms.js';
import { NIL } from '../syntax/codes.js';
import type { MsgpackOutput } from '../syntax/output.js';
import type { Writer } from './members.js';
import { objectSteps } from './objects.js';

/** Compiles the writers of one codec. */
export class Writers {
  private readonly objects = perHierarchy((hierarchy): Writer => {
    const write = objectWriter(hierarchy, (layout) => objectSteps(layout, (node) => this.of(node)));
    // Core's list writer passes an index where this one would take a layout.
    return (output, value) => write(output, value);
  });

  of(node: Node): Writer {
    const write = hasIdentity(node) ? identified(node, this.value(node)) : this.value(node);
    return node.nullable ? (output, value) => (value === null ? output.byte(NIL) : write(output, value)) : write;
  }

  private value(node: Node): Writer {
    switch (node.kind) {
      case 'scalar':
      case 'enum':
        return formOf(node).write;
      case 'list':
      case 'tuple':
        return this.array(node);
      case 'map':
        return this.map(node);
      case 'object':
        return this.objects(node.hierarchy);
      case 'union':
        return this.union(node);
      case 'dynamic':
        return writeDynamic;
    }
  }

  private array(node: ListNode | TupleNode): Writer {
    const writeItems =
      node.kind === 'list'
        ? itemsWriter(node, this.of(node.item))
        : tupleWriter(
            node,
            node.items.map((item) => this.of(item)),
          );
    return (output, value) => {
      output.arrayHeader((value as unknown[]).length);
      writeItems(output, value as unknown[]);
    };
  }

  private map(node: MapNode): Writer {
    const writeKey = formOf(node.keys).write;
    const writeValue = this.of(node.values);
    const writeEntries = entriesWriter(node, (output: MsgpackOutput, key, value) => {
      writeKey(output, key);
      writeValue(output, value);
    });
    return (output, value) => {
      output.mapHeader((value as Map<unknown, unknown>).size);
      writeEntries(output, value as Map<unknown, unknown>);
    };
  }

  private union(node: UnionNode): Writer {
    const bare = branchesByFamily(node) !== undefined;
    const writers = node.branches.map(({ id, node: branch }): Writer => {
      const write = this.of(branch);
      if (bare) return write;
      return (output, value) => {
        output.arrayHeader(2);
        output.integer(id);
        write(output, value);
      };
    });
    return unionWriter(node, writers);
  }
}

function identified(node: Node, write: Writer): Writer {
  return identityWriter<MsgpackOutput>(node, {
    first(output, value, id) {
      if (id !== undefined) {
        output.packed(IDENTIFIED);
        output.integer(id);
        output.packed(VALUE);
      }
      write(output, value);
    },
    again(output, id) {
      output.packed(REFERENCE);
      output.integer(id);
    },
  });
}
