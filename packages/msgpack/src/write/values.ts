import {
  entriesWriter,
  type IdentityWriter,
  itemsWriter,
  type Node,
  nodeWriter,
  objectWriter,
  tupleWriter,
  type UnionNode,
  unionWriter,
} from '@polywire/core/adapter';
import { boxedWriter } from '../dynamic/boxed.js';
import { writeDynamic } from '../dynamic/write.js';
import { IDENTIFIED, REFERENCE, VALUE } from '../mapping/references.js';
import { collectionNameOf } from '../mapping/type-names.js';
import { branchesByFamily, branchesByWidth, flatFormOf } from '../mapping/unions.js';
import { formOf } from '../scalars/forms.js';
import { NIL } from '../syntax/codes.js';
import type { MsgpackOutput } from '../syntax/output.js';
import type { Writer } from './members.js';
import { objectSteps, typelessWriter } from './objects.js';

/** Compiles the writer of a node. */
export function writerOf(root: Node): Writer {
  return nodeWriter<MsgpackOutput>({
    writeNull: (output) => output.byte(NIL),
    identified,
    scalar: (node) => formOf(node).write,
    dynamic: (node) => (node.options.msgpack?.boxed ? boxedWriter(node, writerOf) : writeDynamic),
    list: (node, of) => array(itemsWriter(node, of(node.item))),
    tuple: (node, of) => array(tupleWriter(node, node.items.map(of))),
    map(node, of) {
      const [writeKey, writeValue] = [of(node.keys), of(node.values)];
      const writeEntries = entriesWriter(node, (output: MsgpackOutput, key, value) => {
        writeKey(output, key);
        writeValue(output, value);
      });
      return (output, value) => {
        output.mapHeader((value as Map<unknown, unknown>).size);
        writeEntries(output, value as Map<unknown, unknown>);
      };
    },
    union: branchesWriter,
    object: (hierarchy, of) => objectWriter(hierarchy, (layout) => objectSteps(layout, of)),
  })(root);
}

function array(writeItems: (output: MsgpackOutput, items: unknown[]) => void): Writer {
  return (output, value) => {
    output.arrayHeader((value as unknown[]).length);
    writeItems(output, value as unknown[]);
  };
}

function branchesWriter(node: UnionNode, of: (branch: Node) => Writer): Writer {
  const bare = (branchesByFamily(node) ?? branchesByWidth(node)) !== undefined;
  const { union = node, objects } = flatFormOf(node) ?? {};
  const writers = union.branches.map(({ id, node: branch }): Writer => {
    const write = of(branch);
    const name = collectionNameOf(branch);
    if (bare && name !== undefined) return typelessWriter(name, write);
    if (bare || branch === objects) return write;
    return (output, value) => {
      output.arrayHeader(2);
      output.integer(id);
      write(output, value);
    };
  });
  return unionWriter(union, writers);
}

function identified(_node: Node, write: Writer): IdentityWriter<MsgpackOutput> {
  return {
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
  };
}
