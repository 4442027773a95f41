import { entryReader, itemReader } from '../bind/collections.js';
import { objectReader } from '../bind/objects.js';
import { perHierarchy } from '../bind/recursion.js';
import { hasIdentity, readIdentified, readReference } from '../bind/references.js';
import type { Read } from '../bind/session.js';
import { memberTable, subtypeTable } from '../bind/tables.js';
import { decoding, expectedOf, textFormOf } from '../bind/values.js';
import { END, type LayoutReader } from '../bind/wire.js';
import { describe, wrongType } from '../errors/wording.js';
import type { Hierarchy, Layout, MapNode, Node, UnionNode } from '../plan/nodes.js';
import { readDynamic } from './dynamic.js';
import { fromPlain } from './scalars.js';
import { branchesByToken, entriesOf, type Holds, markNameOf, memberOf, tokenOf, type TreeInput } from './tree.js';

type Reader = Read<TreeInput>;

/** Compiles the readers that take values out of a parsed tree. */
export class TreeReaders {
  private readonly objects = perHierarchy((hierarchy) => this.object(hierarchy));

  constructor(private readonly holds: Holds) {}

  of(node: Node): Reader {
    const read = hasIdentity(node) ? identified(node, this.value(node)) : this.value(node);
    return node.nullable ? (input) => (input.value === null ? null : read(input)) : read;
  }

  private value(node: Node): Reader {
    switch (node.kind) {
      case 'scalar':
      case 'enum': {
        const convert = fromPlain(node);
        return (input) => convert(input.value, input);
      }
      case 'list': {
        const append = itemReader(node.item, this.of(node.item));
        return (input) => {
          const items = input.created<unknown[]>([]);
          for (const item of arrayOf(input.value, 'a list')) append(input.at(item), items);
          return items;
        };
      }
      case 'tuple': {
        const appenders = node.items.map((item) => itemReader(item, this.of(item)));
        return (input) => {
          const items: unknown[] = [];
          arrayOf(input.value, expectedOf(node), appenders.length).forEach((item, i) =>
            appenders[i]!(input.at(item), items),
          );
          return items;
        };
      }
      case 'map':
        return this.map(node);
      case 'object':
        return this.objects(node.hierarchy);
      case 'union':
        return this.union(node);
      case 'dynamic':
        return (input) => readDynamic(input, input.value);
    }
  }

  private map(node: MapNode): Reader {
    const add = entryReader(node, this.of(node.values));
    const form = textFormOf(node.keys);
    const native = fromPlain(node.keys);
    return (input) => {
      const { value } = input;
      const entries = Array.isArray(value)
        ? value.map((pair) => arrayOf(pair, 'a key and a value', 2))
        : entriesOf(value, 'a map');
      const map = input.created(new Map());
      for (const [key, item] of entries) {
        add(input.at(item), map, typeof key === 'string' ? form.parse(key, input) : native(key, input));
      }
      return map;
    };
  }

  private union(node: UnionNode): Reader {
    const readers = node.branches.map((branch) => decoding(branch.node, this.of(branch.node)));
    const byToken = branchesByToken(node, this.holds);
    return (input) => {
      const [id, value] = byToken ? [undefined, input.value] : arrayOf(input.value, 'an id and a value', 2);
      const index = byToken
        ? byToken.get(tokenOf(value))
        : node.branches.findIndex((branch) => String(branch.id) === String(id));
      const read = readers[index ?? -1];
      if (read === undefined) throw wrongType(expectedOf(node), describe(input.value));
      return read(input.at(value));
    };
  }

  private object(hierarchy: Hierarchy): Reader {
    const read = objectReader(hierarchy, (layout) => this.layout(layout));
    const { discriminator } = hierarchy;
    if (discriminator.by !== 'mark') return (input) => read(input);

    const table = subtypeTable(hierarchy, ({ tag }) => [String(tag)]);
    const markName = markNameOf(hierarchy);
    return (input) => {
      const [tag, value] = markName
        ? [memberOf(input.value, markName), input.value]
        : unwrap(input.value, discriminator.style);
      if (tag === undefined) return read(input);
      if (typeof tag === 'object' || typeof tag === 'boolean')
        throw wrongType('the name or number of a type', describe(tag));
      const layout = table.resolve(input, String(tag));
      if (typeof tag !== 'string') input.unknownTag = Number(tag);
      return read(input.at(value), layout);
    };
  }

  private layout(layout: Layout): LayoutReader<TreeInput, [unknown, unknown][]> {
    const indexOf = memberTable(layout);
    const marks = [markNameOf(layout.hierarchy), layout.references ? '$id' : undefined];
    for (const { name } of layout.members) {
      if (marks.includes(name))
        layout.hierarchy.plan.fault(`${layout.type.name}: the member ${name} has the name of a mark`);
    }
    const expected = `an object of type ${layout.type.name}`;
    return {
      members: layout.members.map(({ node }) => ({ read: this.of(node) })),
      open: (input) => [...entriesOf(input.value, expected)].filter(([key]) => !marks.includes(String(key))),
      next(input, entries, _previous, count) {
        if (count === entries.length) return END;
        const [key, value] = entries[count]!;
        return indexOf((input.at(value).key = String(key)));
      },
      unknownName: (input) => input.key,
      skip: () => undefined,
      capture: (input) => input.value,
    };
  }
}

/** `{ $ref }` in place of the value; otherwise `$id` among an object's members, or beside a collection's `$values`. */
function identified(node: Node, read: Reader): Reader {
  const discriminator = node.kind === 'object' ? node.hierarchy.discriminator : undefined;
  const style = discriminator?.by === 'mark' ? discriminator.style : 'member';
  return (input) => {
    const { value } = input;
    const reference = memberOf(value, '$ref');
    if (reference !== undefined && entriesOf(value, 'a reference').size === 1)
      return readReference(input, node, String(reference));
    const id = memberOf(style === 'member' ? value : unwrap(value, style)[1], '$id');
    if (id === undefined) return read(input);
    if (node.kind === 'object') return readIdentified(input, node, String(id), read);
    if (entriesOf(value, 'a collection').size !== 2) throw wrongType('$id and $values', describe(value));
    return readIdentified(input.at(memberOf(value, '$values')), node, String(id), read);
  };
}

function unwrap(value: unknown, style: string): unknown[] {
  if (style === 'pair') return arrayOf(value, 'a type and an object', 2);
  const entries = [...entriesOf(value, 'an object named for its type')];
  return arrayOf(entries, 'one object named for its type', 1)[0] as unknown[];
}

function arrayOf(value: unknown, expected: string, length?: number): unknown[] {
  if (!Array.isArray(value)) throw wrongType(expected, describe(value));
  if (length !== undefined && value.length !== length) throw wrongType(expected, `${value.length} items`);
  return value;
}
