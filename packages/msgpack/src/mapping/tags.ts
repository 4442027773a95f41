import type { Hierarchy, Layout, TypeInfo } from '@polywire/core/adapter';
import { optionsOf } from '../options.js';
import { isKeyed } from './keys.js';

export type Tag = string | number;

/**
 * How an object says which subtype it is:
 * - `pair`: `[union key, object]`, MessagePack-CSharp's union
 * - `wrapper`: `{ tag: object }`
 * - `entry`: the first entry of the object's own map
 * - `typeless`: an extension that holds a .NET type name and the object
 */
export type TagStyle = 'none' | 'pair' | 'wrapper' | 'entry' | 'typeless';

/** It depends on the layout and the declared type alone, so a subtype that is defined later changes no bytes. */
export function tagStyleOf(layout: Layout, keyed = isKeyed(layout)): TagStyle {
  const { hierarchy } = layout;
  const { discriminator, own } = hierarchy;
  const isOwn = layout.index === own?.index;
  if (isTypeless(hierarchy)) return isOwn ? 'none' : 'typeless';
  if (discriminator.by === 'member') return 'none';
  if (discriminator.by === 'mark' && discriminator.style !== 'member') return discriminator.style;
  if (isOwn || (!keyed && discriminator.by === 'shape')) return 'none';
  if (!keyed && entryNameOf(hierarchy) !== undefined) return 'entry';
  // A pair would look like an instance of the declared class, if that is an array.
  return own !== undefined && isKeyed(own) ? 'wrapper' : 'pair';
}

export function isTypeless({ declared, bases, plan }: Hierarchy): boolean {
  const choices = [...bases, declared].map(({ options }) => options.msgpack?.typeless);
  return choices.findLast((choice) => choice !== undefined) ?? optionsOf(plan).typeless ?? false;
}

/** The name of the map entry that tags subtypes, where the model names a discriminator. */
export function entryNameOf(hierarchy: Hierarchy): string | undefined {
  const { discriminator } = hierarchy;
  return discriminator.by === 'mark' && !isTypeless(hierarchy) ? discriminator.name : undefined;
}

/** A type's tag. The forms that a model asks for by name use its tag, as other formats do. */
export function tagOf(type: TypeInfo, style: TagStyle, { discriminator }: Hierarchy): Tag {
  const { options, id, tag, name } = type;
  if (style === 'typeless') return options.msgpack?.typeName ?? name;
  if (style === 'entry' || (discriminator.by === 'mark' && discriminator.style === 'wrapper')) return tag;
  return options.msgpack?.unionKey ?? id ?? tag;
}

/** A .NET type name without the parts that change from one build of its assembly to the next. */
export function unversioned(typeName: string): string {
  return typeName.replace(/, ?(?:Version|Culture|PublicKeyToken)=[^,\]]*/g, '');
}
