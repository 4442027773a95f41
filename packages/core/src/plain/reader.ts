import { END, type LayoutReader, UNKNOWN } from '../bind/contract.js';
import { entryReader, itemReader } from '../bind/read/collections.js';
import { objectReader } from '../bind/read/objects.js';
import { memberTable, subtypeTable } from '../bind/read/tables.js';
import { hasIdentity, readIdentified, readReference } from '../bind/references.js';
import { perHierarchy } from '../bind/walk.js';
import type { Read } from '../call/session.js';
import { describe, wrongType } from '../errors/wording.js';
import type { Hierarchy, Layout, MapNode, Node, UnionNode } from '../plan/nodes.js';
import { decoding, expectedOf, textFormOf } from '../plan/stored.js';
import { readDynamic } from './dynamic.js';
import { type Annotations, type Forms, isReversed, tagNameOf, wrappingOf } from './forms.js';
import type { Place, TreeInput } from './input.js';
import { leafOf } from './leaves.js';
import { copyOf, isObject, tokenOf } from './tree.js';
import { branchesByToken } from './unions.js';

type Reader = Read<TreeInput>;

/** Compiles the readers that take values out of a parsed tree. */
export class TreeReaders {
  private readonly objects = perHierarchy((hierarchy) => this.object(hierarchy));

  constructor(private readonly forms: Forms) {}

  /** The reader leaves the cursor where it found it, so that a check or a converter that fails has the right position. */
  of(node: Node, around: Annotations = []): Reader {
    const read = hasIdentity(node) ? this.identified(node, this.value(node, around)) : this.value(node, around);
    return (input) => {
      const { place } = input;
      const value = node.nullable && place.value === null ? null : read(input);
      input.at(place);
      return value;
    };
  }

  private value(node: Node, around: Annotations): Reader {
    const inside = [...around, node.options];
    switch (node.kind) {
      case 'scalar':
      case 'enum': {
        const leaf = leafOf(node, around, this.forms);
        return (input) => leaf.read(input.value, input);
      }
      case 'list': {
        const append = itemReader(node.item, this.of(node.item, inside));
        const reversed = isReversed(node, this.forms);
        return (input) => {
          const items = input.created<unknown[]>([]);
          for (const place of input.items('a list')) append(input.at(place), items);
          return reversed ? items.reverse() : items;
        };
      }
      case 'tuple': {
        const appenders = node.items.map((item) => itemReader(item, this.of(item, inside)));
        const expected = expectedOf(node);
        return (input) => {
          const items: unknown[] = [];
          input.items(expected, appenders.length).forEach((place, i) => appenders[i]!(input.at(place), items));
          return items;
        };
      }
      case 'map':
        return this.map(node, inside);
      case 'object':
        return this.objects(node.hierarchy);
      case 'union':
        return this.union(node, inside);
      case 'dynamic': {
        const leaf = leafOf(node, around, this.forms);
        return (input) => readDynamic(input, leaf);
      }
    }
  }

  private map(node: MapNode, inside: Annotations): Reader {
    const add = entryReader(node, this.of(node.values, inside));
    const text = textFormOf(node.keys);
    const leaf = leafOf(node.keys, [], this.forms);
    return (input) => {
      const listed = Array.isArray(input.value);
      const map = input.created(new Map());
      for (const place of listed ? input.items('a map') : input.members('a map')) {
        input.at(place);
        const [key, value] = listed ? this.entry(input) : [place.key, place];
        const stored = typeof key === 'string' ? text.parse(key, input) : leaf.read(key, input);
        add(input.at(value), map, stored);
      }
      return map;
    };
  }

  private entry(input: TreeInput): [key: unknown, value: Place] {
    const { names } = this.forms;
    const [key, value] = Array.isArray(input.value)
      ? input.items('a key and a value', 2)
      : input.both(names.key, names.value);
    return [key!.value, value!];
  }

  private union(node: UnionNode, inside: Annotations): Reader {
    const readers = node.branches.map((branch) => decoding(branch.node, this.of(branch.node, inside)));
    const byToken = branchesByToken(node, inside, this.forms);
    const byId = new Map(node.branches.map(({ id }, index) => [String(id), index]));
    return (input) => {
      const [id, value] = byToken ? [undefined, input.place] : input.items('an id and a value', 2);
      const index = byToken ? byToken.get(tokenOf(input.value)) : byId.get(tagIn(id!.value));
      if (index === undefined) throw wrongType(expectedOf(node), describe(input.value));
      return readers[index]!(input.at(value!));
    };
  }

  private object(hierarchy: Hierarchy): Reader {
    const read = objectReader(hierarchy, (layout) => this.layout(layout));
    if (hierarchy.discriminator.by !== 'mark') return (input) => read(input);

    const table = subtypeTable(hierarchy, (type) => [String(this.forms.tag(type))]);
    const tagName = tagNameOf(hierarchy, this.forms);
    const expected = `an object of type ${hierarchy.declared.name}`;
    return (input) => {
      if (tagName && !isObject(input.value)) throw wrongType(expected, describe(input.value));
      const [tag, object] = tagName ? [input.member(tagName)?.value, input.place] : unwrap(input, hierarchy);
      if (tag === undefined) return read(input);
      const layout = table.resolve(input, tagIn(Array.isArray(tag) ? input.unbox(tag.at(-1)) : tag));
      if (layout === hierarchy.fallback) {
        // Kept whole, so that a list of tags or a number is written back as it came.
        input.checkLimits(tag);
        input.unknownTag = copyOf(tag);
      }
      return read(input.at(object), layout);
    };
  }

  private layout(layout: Layout): LayoutReader<TreeInput, { object: Place; members: Place[] }> {
    const { names, memberName } = this.forms;
    const { hierarchy, type } = layout;
    const indexOf = memberTable(layout, (member) => [memberName(member, layout), ...member.aliases]);
    const metadata = [tagNameOf(hierarchy, this.forms), layout.references ? names.id : undefined];
    const reserved = hierarchy.layouts.some(({ references }) => references)
      ? [...metadata, names.id, names.ref]
      : metadata;
    for (const name of layout.members.map((member) => memberName(member, layout))) {
      if (reserved.includes(name)) hierarchy.plan.fault(`${type.name}: the member ${name} has the name of a tag`);
    }
    const expected = `an object of type ${type.name}`;
    const nameAt = (input: TreeInput): string => String(input.place.key);
    return {
      members: layout.members.map((member) => ({
        name: memberName(member, layout),
        read: this.of(member.node, [member.options]),
      })),
      open: (input) => ({
        object: input.place,
        members: input.members(expected).filter(({ key }) => !metadata.includes(String(key))),
      }),
      next(input, { object, members }, _previous, count) {
        input.at(members[count] ?? object);
        return count < members.length ? indexOf(nameAt(input)) : END;
      },
      unknownName: nameAt,
      skip(input) {
        // Looking ahead also skips known members, which their own readers will check.
        if (indexOf(nameAt(input)) === UNKNOWN) input.checkLimits(input.value);
      },
      capture(input) {
        input.checkLimits(input.value);
        return copyOf(input.place.boxed);
      },
    };
  }

  /** A reference in place of the value; otherwise an id among an object's members, or beside a collection. */
  private identified(node: Node, read: Reader): Reader {
    const { names } = this.forms;
    const wrapped = node.kind === 'object' && wrappingOf(node.hierarchy) ? node.hierarchy : undefined;
    return (input) => {
      const reference = input.member(names.ref);
      if (reference && input.members('a reference').length === 1) {
        return readReference(input, node, tagIn(reference.value));
      }
      const id = input.member(names.id, wrapped && unwrap(input, wrapped)[1]);
      if (id === undefined) return read(input);
      if (node.kind !== 'object') input.at(input.both(names.id, names.values)[1]);
      return readIdentified(input, node, tagIn(id.value), read);
    };
  }
}

/** The tag and the object in a wrapper or a pair. */
function unwrap(input: TreeInput, hierarchy: Hierarchy): [tag: unknown, object: Place] {
  if (wrappingOf(hierarchy) === 'pair') {
    const [tag, object] = input.items('a type and an object', 2);
    return [tag!.value ?? null, object!];
  }
  const [object] = input.members('one object named for its type', 1);
  return [object!.key, object!];
}

/** The text of a type's tag, or of an id. */
function tagIn(value: unknown): string {
  if (typeof value === 'string' || tokenOf(value) === 'number') return String(value);
  throw wrongType('a name or a number', describe(value));
}
