import {
  hasIdentity,
  type Hierarchy,
  type Layout,
  needsTag,
  type Node,
  requireStableName,
  type TypeInfo,
} from '@polywire/core/adapter';
import { optionsOf } from './forms.js';
import { qualifiedNameOf, dotnetNamesOf } from './type-names.js';

export type Tag = string | number;

/** How the objects of one hierarchy say what they are. */
export interface Tagging {
  readonly style: 'member' | 'wrapper' | 'pair';
  /** The member that may hold the tag. */
  readonly member: string | undefined;
  /** The tags are .NET's type names, which have several spellings. */
  readonly dotnet: boolean;
  /** The tag that is written, then others that are read. */
  tagsOf(type: TypeInfo): Tag[];
  isTagged(layout: Layout): boolean;
}

export function typeMemberOf(place: Node | Hierarchy): string {
  return optionsOf(place).typeMember ?? '$type';
}

function typeTagsOf(place: Node | Hierarchy): string {
  const { typeTags, typeMarks } = optionsOf(place);
  return typeTags ?? typeMarks ?? 'auto';
}

export function taggingOf(hierarchy: Hierarchy): Tagging {
  const { discriminator, declared, layouts, fallback, plan } = hierarchy;
  const { typeNames = 'tag' } = optionsOf(hierarchy);
  const typeTags = typeTagsOf(hierarchy);
  const usual = typeMemberOf(hierarchy);
  const { style, name = usual } = discriminator.by === 'mark' ? discriminator : { style: 'member' as const };
  const dotnet = typeNames !== 'tag' && style === 'member' && name === usual;
  // A union is C#'s `object`, where the serializers that name types always name the class.
  const isObjectMember = dotnet && declared.kind === 'union' && !('discriminator' in declared.options);
  const isTagged = (layout: Layout): boolean =>
    style !== 'member' || needsTag(layout) || typeTags !== 'auto' || (isObjectMember && layout.type.kind === 'class');
  if (style === 'member' && (name === '$id' || name === '$ref') && layouts.some(({ references }) => references)) {
    plan.fault(`${declared.name}: with references, the discriminator cannot be ${name}`);
  }
  if (style === 'wrapper' && layouts.some(({ references }) => references)) {
    for (const { type } of layouts.filter(({ type }) => type.tag === '$ref'))
      plan.fault(`${type.name}: with references, a wrapper cannot be named $ref`);
  }
  const tagsOf = (type: TypeInfo): Tag[] => (dotnet ? dotnetNamesOf(type, plan) : [type.tag, String(type.tag)]);
  for (const { type } of layouts.filter(isTagged)) requireStableName(plan, tagsOf(type)[0]);
  const used = fallback !== undefined || layouts.some(isTagged);
  const taken = layouts.some(({ members }) => members.some((member) => member.name === name));
  return {
    style,
    member: style === 'member' && (used || (discriminator.by === 'mark' && !taken)) ? name : undefined,
    dotnet,
    tagsOf,
    isTagged,
  };
}

/** Whether a value that is no object may come with Json.NET's name for its type. */
export function mayBeNamed(node: Node): boolean {
  const nameable = node.kind === 'list' || node.kind === 'map' || (node.kind === 'scalar' && node.name === 'bytes');
  return nameable && optionsOf(node).typeNames === 'clr';
}

/** The name that such a value is written with, if any. */
export function writtenNameOf(node: Node, inUnion: boolean): string | undefined {
  const typeTags = typeTagsOf(node);
  const asked = inUnion || typeTags === 'all' || (typeTags === 'objects' && node.kind !== 'list');
  const name = asked && mayBeNamed(node) ? qualifiedNameOf(node) : undefined;
  requireStableName(node.plan, name);
  return name;
}

export function writesId(node: Node): boolean {
  return hasIdentity(node) && !node.options.json?.array;
}
