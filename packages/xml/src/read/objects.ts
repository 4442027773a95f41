import { PolywireError } from '@polywire/core';
import { describe, type Layout, type LayoutReader, objectReader, quote, subtypeTable } from '@polywire/core/adapter';
import { holdsSimpleValue, withDetails } from '../details/read-objects.js';
import { scopedReader } from '../dynamic/scoped.js';
import { keyOf, XSI_TYPE } from '../mapping/names.js';
import { customOf } from '../mapping/objects.js';
import type { ObjectShape } from '../mapping/shapes.js';
import type { XmlName } from '../syntax/index.js';
import type { XmlInput } from './input.js';
import { layoutReader } from './members.js';
import type { Readers } from './readers.js';

/** `implied` is the layout of an element without a tag. Without it, core chooses. */
export type ReadObject = (input: XmlInput, implied: Layout | undefined) => object;

export function hierarchyReader(readers: Readers, shape: ObjectShape): ReadObject {
  const { hierarchy, tagAttribute, alwaysTagged } = shape;
  const describeLayout = (layout: Layout): LayoutReader<XmlInput> =>
    (shape.of(layout).details
      ? withDetails(layoutReader(readers.detailed, shape, layout), shape.of(layout))
      : layoutReader(readers, shape, layout)) as LayoutReader<XmlInput>;
  const read = withCustom(shape, objectReader(hierarchy, describeLayout, { alwaysTagged }));
  if (tagAttribute !== 'type') {
    const tags = tagAttribute && subtypeTable(hierarchy, ({ tag }) => [String(tag)]);
    return (input, implied) => {
      const { cursor } = input;
      if (cursor.attributes.length === 0) return read(input, implied);
      const tag = tagAttribute && cursor.attribute(tagAttribute);
      const layout = tag === undefined ? undefined : tags!.resolve(input, tag);
      const type = cursor.attribute(XSI_TYPE);
      return read(input, type === undefined ? (layout ?? implied) : strayType(shape, cursor.resolve(type), layout));
    };
  }
  const types = subtypeTable(hierarchy, (type) => [keyOf(shape.nameOf(type))]);
  return (input, implied) => {
    const { cursor } = input;
    const type = cursor.attribute(XSI_TYPE);
    if (type === undefined) return read(input, implied);
    const key = keyOf(cursor.resolve(type));
    // XmlSerializer spells a type in no namespace without a prefix, even where that means the default namespace.
    const known = types.find(key) ?? types.find(type);
    if (known !== undefined) return read(input, known);
    // An element that is named for its class may still say the type that it was declared with.
    const isImplied = implied !== undefined && shape.of(implied).levels.some((level) => keyOf(level) === key);
    input.hasSimpleType = !isImplied && implied !== undefined && holdsSimpleValue(shape.of(implied));
    return read(input, isImplied || input.hasSimpleType ? implied : types.resolve(input, key));
  };
}

/** The layout that `xsi:type` names where the model tells types otherwise. It must agree with the tag, if there is one. */
function strayType(shape: ObjectShape, type: XmlName, tagged: Layout | undefined): Layout {
  const { layouts, declared } = shape.hierarchy;
  const isNamed = (name: XmlName): boolean => name.local === type.local;
  const layout = tagged ?? layouts.find((candidate) => isNamed(shape.nameOf(candidate.type)));
  if (layout !== undefined && (layout === shape.hierarchy.fallback || shape.of(layout).levels.some(isNamed)))
    return layout;
  const reason = tagged ? `the tag says ${tagged.type.name}` : `that is not a known type of ${declared.name}`;
  throw new PolywireError('unknown-subtype', `xsi:type says ${quote(type.local)}, but ${reason}`);
}

function withCustom({ hierarchy, tagAttribute, of }: ObjectShape, read: ReadObject): ReadObject {
  const { layouts, own, plan, discriminator } = hierarchy;
  if (!layouts.some(customOf)) return read;
  if (layouts.length > 1 && tagAttribute === undefined) {
    plan.fault(
      `${hierarchy.declared.name}: a type that reads its own XML cannot be identified by its ${discriminator.by}`,
    );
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
