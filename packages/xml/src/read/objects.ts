import { PolywireError } from '@polywire/core';
import { describe, type Layout, objectReader, subtypeTable } from '@polywire/core/adapter';
import { scopedReader } from '../dynamic/scoped.js';
import { keyOf, XSI_TYPE } from '../mapping/names.js';
import type { ObjectShape } from '../mapping/shapes.js';
import type { XmlInput } from './input.js';
import { layoutReader } from './members.js';
import type { Readers } from './readers.js';

/** `implied` is the layout of an element without a tag. Without it, core chooses. */
type ReadObject = (input: XmlInput, implied: Layout | undefined) => object;

export function hierarchyReader(readers: Readers, shape: ObjectShape): ReadObject {
  const { hierarchy, tagAttribute, alwaysTagged } = shape;
  const describeLayout = (layout: Layout): ReturnType<typeof layoutReader> => layoutReader(readers, shape, layout);
  const read = withCustom(shape, objectReader(hierarchy, describeLayout, { alwaysTagged }));
  if (tagAttribute === undefined) return read;

  if (tagAttribute !== 'type') {
    const tags = subtypeTable(hierarchy, ({ tag }) => [String(tag)]);
    return (input, implied) => {
      const tag = input.cursor.attribute(tagAttribute);
      return read(input, tag === undefined ? implied : tags.resolve(input, tag));
    };
  }
  const types = subtypeTable(hierarchy, (type) => [keyOf(shape.nameOf(type))]);
  return (input, implied) => {
    const { cursor } = input;
    const type = cursor.attribute(XSI_TYPE);
    if (type === undefined) return read(input, implied);
    const key = keyOf(cursor.resolve(type));
    // XmlSerializer spells a type in no namespace without a prefix, even where that means the default namespace.
    return read(input, types.find(key) ?? types.find(type) ?? types.resolve(input, key));
  };
}

function withCustom({ hierarchy, tagAttribute, of }: ObjectShape, read: ReadObject): ReadObject {
  const { layouts, own, plan, discriminator } = hierarchy;
  if (!layouts.some((layout) => of(layout).custom)) return read;
  if (layouts.length > 1 && tagAttribute === undefined) {
    plan.fault(`${hierarchy.declared.name}: a type that reads its own XML cannot be told by its ${discriminator.by}`);
  }
  return (input, given) => {
    const layout = given ?? own ?? (layouts.length === 1 ? layouts[0] : undefined);
    const custom = layout && of(layout).custom;
    if (custom === undefined) return read(input, given);
    const value: unknown = custom.read(scopedReader(input));
    if (typeof value === 'object' && value !== null) return value;
    throw new PolywireError('invalid-model', `The xml.read of ${layout!.type.name} returned ${describe(value)}`);
  };
}
