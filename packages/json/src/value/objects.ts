import {
  describe,
  END,
  type Hierarchy,
  type Layout,
  type LayoutReader,
  type Member,
  memberTable,
  objectReader,
  wrongType,
} from '@polywire/core/adapter';
import { omitsNull } from '../mapping/forms.js';
import { taggingOf } from '../mapping/tags.js';
import { formTable } from '../options.js';
import { metadataOf, resolverOf } from '../read/objects.js';
import { isRecord, type ValueInput, type ValueReader } from './input.js';

/** Whether the objects are plain members and a tag, with no option that changes how they are found. */
export function isUsual(hierarchy: Hierarchy): boolean {
  const isKnown = (name: string): boolean => name in formTable || name === 'order' || name === 'omitNull';
  const layouts = [...hierarchy.layouts, hierarchy.fallback ?? []]
    .flat()
    .flatMap((layout) => [layout, ...layout.history.values()]);
  return (
    taggingOf(hierarchy).style === 'member' &&
    layouts.every(({ members }) => members.every(({ options }) => Object.keys(options.json ?? {}).every(isKnown)))
  );
}

/** Gives `undefined` for a value that is no object. */
export function hierarchyReader(hierarchy: Hierarchy, readerOf: (member: Member) => ValueReader): ValueReader {
  const tagging = taggingOf(hierarchy);
  const { member } = tagging;
  const read = objectReader(hierarchy, (layout) => layoutReader(layout, readerOf, member));
  if (member === undefined) return (input) => (isRecord(input.value) ? read(input) : undefined);
  const resolve = resolverOf(hierarchy, tagging);
  const isInherited = member in Object.prototype;
  return (input) => {
    const { value } = input;
    if (!isRecord(value)) return undefined;
    const tag = isInherited && !Object.hasOwn(value, member) ? undefined : value[member];
    if (tag === undefined) return read(input);
    if (typeof tag !== 'string' && !Number.isInteger(tag))
      throw wrongType('the name or number of a type', describe(tag));
    return read(input, resolve(input, tag as string | number));
  };
}

interface Members {
  /** Listed only when they are needed. */
  names: readonly string[] | undefined;
  readonly object: Readonly<Record<string, unknown>>;
  at: number;
}

function layoutReader(
  layout: Layout,
  readerOf: (member: Member) => ValueReader,
  tagName: string | undefined,
): LayoutReader<ValueInput, Members> {
  const indexOf = memberTable(layout);
  const declared = layout.members.map(({ name }) => name);
  return {
    members: layout.members.map((member) => ({
      read: readerOf(member),
      absent: omitsNull(member) ? () => null : undefined,
    })),
    open: ({ value }) => ({ names: undefined, object: value as Members['object'], at: 0 }),
    next(input, members, previous) {
      const { object } = members;
      const names = (members.names ??= Object.keys(object));
      while (members.at < names.length) {
        const name = names[members.at++]!;
        if ((input.value = object[name]) === undefined || name === tagName) continue;
        if (previous + 1 < declared.length && name === declared[previous + 1]) return previous + 1;
        return indexOf((input.name = name));
      }
      return END;
    },
    properties: {
      objectOf: ({ object }: Members) => object,
      visit(input, members: Members, value) {
        members.at++;
        input.value = value;
      },
      skipped: tagName,
    },
    metadata: metadataOf(layout),
    unknownName: ({ name }) => name,
    skip: () => undefined,
    recover: () => undefined,
    capture: (input) => input.text(),
  };
}
