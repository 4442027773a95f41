import { entryReader, itemReader, listReader } from '../bind/read/collections.js';
import { nodeReader } from '../bind/walk.js';
import { describe, wrongType } from '../errors/wording.js';
import type { MapNode, Node, UnionNode } from '../plan/nodes.js';
import { decoding, expectedOf, textFormOf } from '../plan/stored.js';
import { readDynamic } from './dynamic.js';
import { type Annotations, type Forms, isReversed } from './forms.js';
import { Place, type TreeInput } from './input.js';
import { leafOf } from './leaves.js';
import { hierarchyReader, identifiedReader, type Reader, tagIn } from './object-reader.js';
import { isObject, tokenOf } from './tree.js';
import { branchesByToken, flatFormOf } from './unions.js';

/** Compiles the reader that takes a value out of a parsed tree. */
export function treeReader(root: Node, forms: Forms): Reader {
  return nodeReader<TreeInput, Annotations>({
    place: (node, outer) => [...outer, node.options],
    takeNull: (input) => input.value === null,
    identified: (node, read) => staying(identifiedReader(node, read, forms)),
    scalar(node, annotations) {
      const leaf = leafOf(node, annotations, forms);
      return (input) => leaf.read(input.value, input);
    },
    dynamic(node, annotations) {
      const leaf = leafOf(node, annotations, forms);
      return staying((input) => readDynamic(input, leaf));
    },
    list(node, of) {
      const readItem = of(node.item);
      const read = listReader(node, (input: TreeInput) => {
        const { place } = input;
        return readItem(input.step(place, place.passed, place.values![place.passed++]));
      });
      const reversed = isReversed(node, forms);
      return (input) => {
        const { place } = input;
        const array = input.array('a list');
        const items = read(input.at(new Place(place, undefined, undefined, array)), array.length);
        input.at(place);
        return reversed ? items.reverse() : items;
      };
    },
    tuple(node, of) {
      const appenders = node.items.map((item) => itemReader(item, of(item)));
      const expected = expectedOf(node);
      return staying((input) => {
        const items: unknown[] = [];
        input.items(expected, appenders.length).forEach((place, i) => appenders[i]!(input.at(place), items));
        return items;
      });
    },
    map: (node, of) => staying(mapReader(node, of(node.values), forms)),
    union: (node, of, annotations) => staying(unionReader(node, of, annotations, forms)),
    object: (hierarchy, of) => hierarchyReader(hierarchy, of, forms),
  })(root, []);
}

/** Leaves the cursor where it was, so that a check or a converter that fails has the right position. */
function staying(read: Reader): Reader {
  return (input) => {
    const { place } = input;
    const value = read(input);
    input.at(place);
    return value;
  };
}

function mapReader(node: MapNode, readValue: Reader, forms: Forms): Reader {
  const add = entryReader(node, readValue);
  const text = textFormOf(node.keys);
  const leaf = leafOf(node.keys, [node.keys.options], forms);
  return (input) => {
    const listed = Array.isArray(input.value);
    const map = input.created(new Map());
    for (const place of listed ? input.items('a map') : input.members('a map')) {
      input.at(place);
      const [key, value] = listed ? entryAt(input, forms) : [place.key, place];
      const stored = typeof key === 'string' ? text.parse(key, input) : leaf.read(key, input);
      add(input.at(value), map, stored);
    }
    return map;
  };
}

function entryAt(input: TreeInput, { names }: Forms): [key: unknown, value: Place] {
  const [key, value] = Array.isArray(input.value)
    ? input.items('a key and a value', 2)
    : input.both(names.key, names.value);
  return [key!.value, value!];
}

function unionReader(node: UnionNode, of: (part: Node) => Reader, annotations: Annotations, forms: Forms): Reader {
  const readers = node.branches.map((branch) => decoding(branch.node, of(branch.node)));
  const byToken = branchesByToken(node, annotations, forms);
  const byId = new Map(node.branches.map(({ id }, index) => [String(id), index]));
  const flat = flatFormOf(node);
  const readObject = flat && of(flat.objects);
  return (input) => {
    if (readObject && isObject(input.value)) return readObject(input);
    const [id, value] = byToken ? [undefined, input.place] : input.items('an id and a value', 2);
    const index = byToken ? byToken.get(tokenOf(input.value)) : byId.get(tagIn(id!.value));
    if (index === undefined) throw wrongType(expectedOf(node), describe(input.value));
    return readers[index]!(input.at(value!));
  };
}
