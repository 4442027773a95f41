import {
  choices,
  decoding,
  entryReader,
  expectedOf,
  identify,
  itemReader,
  listReader,
  type Node,
  nodeReader,
  readReference,
  type UnionNode,
  wrongType,
} from '@polywire/core/adapter';
import { readBoxed } from '../dynamic/boxed.js';
import { readDynamic } from '../dynamic/read.js';
import { IDENTIFIED, REFERENCE, VALUE } from '../mapping/references.js';
import { unversioned } from '../mapping/tags.js';
import { collectionNameOf } from '../mapping/type-names.js';
import { branchesByFamily, branchesByWidth, flatFormOf } from '../mapping/unions.js';
import { formOf } from '../scalars/forms.js';
import { TYPELESS } from '../syntax/codes.js';
import { malformed, type MsgpackInput } from '../syntax/input.js';
import type { Reader } from './members.js';
import { hierarchyReader } from './objects.js';

/** Compiles the reader of a node. */
export function readerOf(root: Node): Reader {
  return nodeReader<MsgpackInput>({
    takeNull: (input) => input.nil(),
    identified,
    scalar: (node) => formOf(node).read,
    dynamic: (node) => (node.options.msgpack?.boxed ? readBoxed : readDynamic),
    list(node, of) {
      const read = listReader(node, of(node.item));
      return (input) => read(input, input.arrayLength('a list'));
    },
    tuple(node, of) {
      const appenders = node.items.map((item) => itemReader(item, of(item)));
      const expected = expectedOf(node);
      return (input) => {
        const items: unknown[] = [];
        input.array(appenders.length, expected);
        for (const append of appenders) append(input, items);
        return items;
      };
    },
    map(node, of) {
      const add = entryReader(node, of(node.values));
      const readKey = of(node.keys);
      return (input) => {
        const map = input.created(new Map());
        for (let left = input.mapLength('a map'); left > 0; left--) add(input, map, readKey(input));
        return map;
      };
    },
    union: unionReader,
    object: hierarchyReader,
  })(root);
}

function unionReader(node: UnionNode, of: (branch: Node) => Reader): Reader {
  const readers = node.branches.map((branch) => decoding(branch.node, of(branch.node)));
  const expected = expectedOf(node);
  const byFamily = branchesByFamily(node);
  if (byFamily !== undefined) {
    const named = new Map(
      node.branches.map((branch, index) => [unversioned(collectionNameOf(branch.node) ?? ''), readers[index]!]),
    );
    named.delete('');
    return (input) => {
      const collection = named.size > 0 ? readNamed(input, named) : undefined;
      if (collection !== undefined) return collection;
      const index = byFamily.get(input.peek());
      if (index === undefined) throw input.mismatch(expected);
      return readers[index]!(input);
    };
  }
  const byId = new Map(node.branches.map(({ id }, index) => [id, readers[index]!]));
  if (byId.size < readers.length) node.plan.fault(`Two alternatives of ${expected} have one id. Give the union ids`);
  const paired = `a pair of an id and ${expected}`;
  const flat = flatFormOf(node);
  const readObject = flat && of(flat.objects);
  const byWidth = branchesByWidth(node);
  return (input) => {
    // Such a union was once stored in pairs too.
    if (byWidth && input.peek() !== 'array') {
      const index = byWidth.get(input.bytes[input.at]!);
      if (index === undefined) throw input.mismatch(expected);
      return readers[index]!(input);
    }
    if (readObject && input.peek() === 'map') return readObject(input);
    input.array(2, paired);
    const id = input.integer('the id of an alternative');
    const read = byId.get(Number(id));
    if (read === undefined) throw wrongType(`one of the ids ${choices(byId.keys())}`, String(id));
    return read(input);
  };
}

/** Reads a collection that the typeless resolver has tagged with one of these names. Anything else is left unread. */
function readNamed(input: MsgpackInput, readers: ReadonlyMap<string, Reader>): unknown {
  if (input.peek() !== 'extension') return undefined;
  const start = input.mark();
  const end = input.extensionLength('a value') + input.at;
  const read = input.extensionType === TYPELESS && readers.get(unversioned(input.string('a .NET type name')));
  if (!read) return void input.reset(start);
  const collection = read(input);
  if (input.at !== end) throw malformed('The collection does not end where its extension does');
  return collection;
}

function identified(node: Node, read: Reader): Reader {
  return (input) => {
    if (REFERENCE.takeFrom(input)) return readReference(input, node, String(input.integer('an id')));
    if (!IDENTIFIED.takeFrom(input)) return read(input);
    const id = String(input.integer('an id'));
    if (!VALUE.takeFrom(input)) throw wrongType('$value after $id', 'another key');
    return identify(input, node, id)(read(input));
  };
}
