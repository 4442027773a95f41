import type { FieldOptions } from '@polywire/core';
import { type Hierarchy, type Layout, type Member, unknownPolicyOf } from '@polywire/core/adapter';
import { membersInOrder, omitsNull } from '../mapping/forms.js';
import { restOf } from '../mapping/rest.js';
import { type Tagging, taggingOf, type Tag } from '../mapping/tags.js';
import { anyOf, type JsonSchema, type Property, STRING, tupleOf } from './keywords.js';
import { oneOfValues } from './scalars.js';
import type { Schemas } from './schemas.js';

/** Refers to the objects that may stand where the hierarchy's type is declared. */
export function hierarchySchema(schemas: Schemas, hierarchy: Hierarchy): JsonSchema {
  const { declared, layouts, own, fallback } = hierarchy;
  const tagging = taggingOf(hierarchy);
  if (own && layouts.length === 1 && !fallback && !tagging.isTagged(own)) return layoutSchema(schemas, own, tagging);
  // A concrete class keeps its name for its own members.
  const name = own ? `Any${declared.name}` : declared.name;
  return schemas.definitions.refer(hierarchy, name, () => alternatives(schemas, hierarchy, tagging));
}

function alternatives(schemas: Schemas, { layouts, fallback }: Hierarchy, tagging: Tagging): JsonSchema {
  const { style, member, isTagged } = tagging;
  const all = fallback ? [...layouts, fallback] : layouts;
  const bodyOf = (layout: Layout): JsonSchema => layoutSchema(schemas, layout, tagging);
  if (style === 'pair') return anyOf(all.map((layout) => tupleOf([tagSchema(layout, tagging), bodyOf(layout)])));
  if (style === 'wrapper') {
    return {
      type: 'object',
      properties: Object.fromEntries(layouts.map((layout) => [tagOf(layout, tagging), bodyOf(layout)])),
      additionalProperties: fallback ? bodyOf(fallback) : false,
      minProperties: 1,
      maxProperties: 1,
    };
  }
  const tagged = { type: 'object', required: [member] };
  if (all.length > 0 && all.every(isTagged)) return { ...tagged, anyOf: all.map(bodyOf) };
  return anyOf(all.map((layout) => (isTagged(layout) ? { ...tagged, ...bodyOf(layout) } : bodyOf(layout))));
}

/** Whether the tag is required depends on the declared type, so it is optional here, and one definition serves all. */
function layoutSchema(schemas: Schemas, layout: Layout, tagging: Tagging): JsonSchema {
  const { type, hierarchy } = layout;
  const metadata: Property[] = layout.references ? [['$id', STRING]] : [];
  if (tagging.member !== undefined && takesTag(layout, tagging))
    metadata.push([tagging.member, tagSchema(layout, tagging)]);
  const isFallback = layout === hierarchy.fallback;
  const telling = tellingMember(schemas, layout);
  const key = JSON.stringify([type.key, isFallback, metadata, telling]);

  return schemas.definitions.refer(key, isFallback ? `Unknown${type.name}` : type.name, () => {
    const rest = restOf(layout);
    const members = membersInOrder(layout).filter((member) => member !== rest);
    const properties = members.map((member): Property => [member.name, memberSchema(schemas, member)]);
    const required = members.filter(isAlwaysThere).map(({ name }) => name);
    return {
      type: 'object',
      properties: Object.fromEntries([...metadata, ...properties, ...telling]),
      ...(required.length > 0 && { required }),
      ...(unknownPolicyOf(layout) === 'error' && { additionalProperties: false }),
      ...(rest && { additionalProperties: schemas.ofMember({ ...rest, node: rest.node.values }) }),
    };
  });
}

/** A type that is nobody's subtype is not cluttered with a tag that is never written. */
function takesTag({ hierarchy, levels }: Layout, { isTagged }: Tagging): boolean {
  const isSubtype = levels.length > 1 || levels[0]!.interfaces.length > 0;
  return isSubtype || hierarchy.fallback !== undefined || hierarchy.layouts.some(isTagged);
}

function tagOf({ type }: Layout, { tagsOf }: Tagging): Tag {
  return tagsOf(type)[0]!;
}

function tagSchema(layout: Layout, tagging: Tagging): JsonSchema {
  const { layouts, own, fallback } = layout.hierarchy;
  if (layout !== fallback) return { const: tagOf(layout, tagging) };
  // A stand-in that the program made itself is written with the tag of the declared type.
  return { not: oneOfValues(layouts.filter((known) => known !== own).map((known) => tagOf(known, tagging))) };
}

/** Where a member tells the type, that member with its one value. The declared type takes every other value. */
function tellingMember(schemas: Schemas, layout: Layout): Property[] {
  const { discriminator, own, fallback } = layout.hierarchy;
  const { tag, name } = layout.type;
  if (discriminator.by !== 'member' || layout === fallback || (layout === own && tag === name)) return [];
  const member = layout.members.find((candidate) => candidate.name === discriminator.name)!;
  const stored = schemas.stored(member, tag);
  return stored === undefined ? [] : [[member.name, { const: stored }]];
}

function memberSchema(schemas: Schemas, member: Member): JsonSchema {
  if (member.version !== undefined) return { const: schemas.stored(member, member.version) };
  const declared = (member.options as FieldOptions).default;
  // What a function makes may differ each time.
  const stored = member.hasDefault && typeof declared !== 'function' ? schemas.stored(member, declared) : undefined;
  return { ...schemas.ofMember(member), ...(stored !== undefined && { default: stored }) };
}

function isAlwaysThere(member: Member): boolean {
  return !member.optional && (member.required || !member.hasDefault) && !omitsNull(member);
}
