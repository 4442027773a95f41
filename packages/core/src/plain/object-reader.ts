import { END, type LayoutReader } from '../bind/contract.js';
import { objectReader } from '../bind/read/objects.js';
import { identify, readReference } from '../bind/read/references.js';
import { memberTable, subtypeTable } from '../bind/read/tables.js';
import type { Read } from '../call/session.js';
import { describe, wrongType } from '../errors/wording.js';
import type { Hierarchy, Layout, Node } from '../plan/nodes.js';
import { type Annotations, type Forms, tagNameOf, wrappingOf } from './forms.js';
import type { Place, TreeInput } from './input.js';
import { copyOf, tokenOf } from './tree.js';

export type Reader = Read<TreeInput>;
type ReaderOf = (node: Node, annotations: Annotations) => Reader;

export function hierarchyReader(hierarchy: Hierarchy, of: ReaderOf, forms: Forms): Reader {
  const read = objectReader(hierarchy, (layout) => layoutReader(layout, of, forms));
  if (hierarchy.discriminator.by !== 'mark') return (input) => read(input);

  const table = subtypeTable(hierarchy, (type) => [String(forms.tag(type))]);
  const tagName = tagNameOf(hierarchy, forms);
  if (
    wrappingOf(hierarchy) === 'wrapper' &&
    table.find(forms.names.ref) &&
    hierarchy.layouts.some(({ references }) => references)
  ) {
    hierarchy.plan.fault(
      `${hierarchy.declared.name}: references need the name ${forms.names.ref}, so it cannot be a tag`,
    );
  }
  const expected = `an object of type ${hierarchy.declared.name}`;
  function layoutOf(input: TreeInput, tag: unknown): Layout {
    const layout = table.resolve(input, tagIn(Array.isArray(tag) ? input.unbox(tag.at(-1)) : tag));
    if (layout === hierarchy.fallback) {
      // Kept whole, so that a list of tags or a number is written back as it came.
      input.checkLimits(tag);
      input.coreState.unknownTag = copyOf(tag);
    }
    return layout;
  }

  if (tagName === undefined) {
    return (input) => {
      const { place } = input;
      const [tag, object] = unwrap(input, hierarchy);
      const layout = layoutOf(input, tag);
      const value = read(input.at(object), layout);
      input.at(place);
      return value;
    };
  }
  return (input) => {
    const { object, keys, values } = (input.opened = input.object(expected));
    const tag = object === undefined ? values![keys!.indexOf(tagName)] : object[tagName];
    if (tag === undefined || (object !== undefined && !Object.hasOwn(object, tagName))) return read(input);
    return read(input, layoutOf(input, input.unbox(tag)));
  };
}

function layoutReader(layout: Layout, of: ReaderOf, forms: Forms): LayoutReader<TreeInput, Place> {
  const { names, memberName } = forms;
  const { hierarchy, type } = layout;
  const indexOf = memberTable(layout, (member) => [memberName(member, layout), ...member.aliases]);
  const metadata = [tagNameOf(hierarchy, forms), layout.references ? names.id : undefined];
  const reserved = hierarchy.layouts.some(({ references }) => references)
    ? [...metadata, names.id, names.ref]
    : metadata;
  if (layout.references && [names.id, names.ref].includes(metadata[0]!))
    hierarchy.plan.fault(`${type.name}: references need the name ${metadata[0]}, so it cannot be the discriminator`);
  const stored = layout.members.map((member) => memberName(member, layout));
  for (const name of stored) {
    if (reserved.includes(name))
      hierarchy.plan.fault(`${type.name}: the member ${name} has the same name as the discriminator`);
  }
  const expected = `an object of type ${type.name}`;
  return {
    members: layout.members.map((member) => ({
      name: stored[member.index],
      read: of(member.node, [member.options]),
    })),
    open(input) {
      const place = input.opened ?? input.object(expected);
      input.opened = undefined;
      return place;
    },
    next(input, place, previous) {
      const { keys, values } = place.listed();
      while (place.passed < keys.length) {
        const key = keys[place.passed];
        const boxed = values[place.passed++];
        if (boxed === undefined) continue;
        input.step(place, key, boxed);
        if (previous + 1 < stored.length && key === stored[previous + 1]) return previous + 1;
        const name = typeof key === 'string' ? key : String(key);
        if (name !== metadata[0] && name !== metadata[1]) return indexOf(name);
      }
      input.at(place.parent!);
      return END;
    },
    properties: {
      objectOf: ({ object }: Place) => object,
      visit(input, place: Place, value, name) {
        place.passed++;
        input.step(place, name, value);
      },
      close: (input, { parent }: Place) => void input.at(parent!),
      skipped: metadata[0],
    },
    metadata: [names.ref],
    unknownName: (input) => String(input.place.key),
    skip: (input) => input.checkLimits(input.value),
    capture(input) {
      input.checkLimits(input.value);
      return copyOf(input.place.boxed);
    },
  };
}

/** A reference in place of the value; otherwise an id among an object's members, or beside a collection. */
export function identifiedReader(node: Node, read: Reader, { names }: Forms): Reader {
  const wrapped = node.kind === 'object' && wrappingOf(node.hierarchy) ? node.hierarchy : undefined;
  return (input) => {
    const reference = input.member(names.ref);
    if (reference && input.members('a reference').length === 1) {
      return readReference(input, node, tagIn(reference.value));
    }
    const id = input.member(names.id, wrapped && unwrap(input, wrapped)[1]);
    if (id === undefined) return read(input);
    if (node.kind !== 'object') input.at(input.both(names.id, names.values)[1]);
    return identify(input, node, tagIn(id.value))(read(input));
  };
}

/** The tag and the object in a wrapper or a pair. */
function unwrap(input: TreeInput, hierarchy: Hierarchy): [tag: unknown, object: Place] {
  if (wrappingOf(hierarchy) === 'pair') {
    const [tag, object] = input.items('a type and an object', 2);
    return [tag!.value ?? null, object!];
  }
  const [object] = input.members('an object with one key, the type name', 1);
  return [object!.key, object!];
}

/** The text of a type's tag, or of an id. */
export function tagIn(value: unknown): string {
  if (typeof value === 'string' || tokenOf(value) === 'number') return String(value);
  throw wrongType('a name or a number', describe(value));
}
