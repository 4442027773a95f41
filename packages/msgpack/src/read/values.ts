import {
  choices,
  decoding,
  entryReader,
  expectedOf,
  hasIdentity,
  itemReader,
  type ListNode,
  listReader,
  type MapNode,
  type Node,
  perHierarchy,
  readIdentified,
  readReference,
  type TupleNode,
  type UnionNode,
  wrongType,
} from '@polywire/core/adapter';
import { readDynamic } from '../dynamic/read.js';
import { IDENTIFIED, REFERENCE, VALUE } from '../mapping/references.js';
import { branchesByFamily } from '../mapping/unions.js';
import { formOf } from '../scalars/forms.js';
import type { Reader } from './members.js';
import { hierarchyReader } from './objects.js';

/** Compiles the readers of one codec. */
export class Readers {
  private readonly objects = perHierarchy((hierarchy): Reader => hierarchyReader(hierarchy, (node) => this.of(node)));

  of(node: Node): Reader {
    const read = hasIdentity(node) ? identified(node, this.value(node)) : this.value(node);
    return node.nullable ? (input) => (input.nil() ? null : read(input)) : read;
  }

  private value(node: Node): Reader {
    switch (node.kind) {
      case 'scalar':
      case 'enum':
        return formOf(node).read;
      case 'list':
        return this.list(node);
      case 'tuple':
        return this.tuple(node);
      case 'map':
        return this.map(node);
      case 'object':
        return this.objects(node.hierarchy);
      case 'union':
        return this.union(node);
      case 'dynamic':
        return readDynamic;
    }
  }

  private list(node: ListNode): Reader {
    const read = listReader(node, this.of(node.item));
    return (input) => read(input, input.arrayLength('a list'));
  }

  private tuple(node: TupleNode): Reader {
    const appenders = node.items.map((item) => itemReader(item, this.of(item)));
    const expected = expectedOf(node);
    return (input) => {
      const items: unknown[] = [];
      input.array(appenders.length, expected);
      for (const append of appenders) append(input, items);
      return items;
    };
  }

  private map(node: MapNode): Reader {
    const add = entryReader(node, this.of(node.values));
    const readKey = formOf(node.keys).read;
    return (input) => {
      const map = input.created(new Map());
      for (let left = input.mapLength('a map'); left > 0; left--) add(input, map, readKey(input));
      return map;
    };
  }

  private union(node: UnionNode): Reader {
    const readers = node.branches.map((branch) => decoding(branch.node, this.of(branch.node)));
    const expected = expectedOf(node);
    const byFamily = branchesByFamily(node);
    if (byFamily !== undefined) {
      return (input) => {
        const index = byFamily.get(input.peek());
        if (index === undefined) throw input.mismatch(expected);
        return readers[index]!(input);
      };
    }
    const byId = new Map(node.branches.map(({ id }, index) => [id, readers[index]!]));
    if (byId.size < readers.length) node.plan.fault(`Two alternatives of ${expected} have one id. Give the union ids`);
    const paired = `a pair of an id and ${expected}`;
    return (input) => {
      input.array(2, paired);
      const id = input.integer('the id of an alternative');
      const read = byId.get(Number(id));
      if (read === undefined) throw wrongType(`one of the ids ${choices(byId.keys())}`, String(id));
      return read(input);
    };
  }
}

function identified(node: Node, read: Reader): Reader {
  return (input) => {
    if (REFERENCE.takeFrom(input)) return readReference(input, node, String(input.integer('an id')));
    if (!IDENTIFIED.takeFrom(input)) return read(input);
    const id = String(input.integer('an id'));
    if (!VALUE.takeFrom(input)) throw wrongType('$value after $id', 'another key');
    return readIdentified(input, node, id, read);
  };
}
