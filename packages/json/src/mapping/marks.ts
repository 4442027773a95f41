import { hasIdentity, type Hierarchy, type Layout, needsMark, type Node, type TypeInfo } from '@polywire/core/adapter';
import { optionsOf } from './forms.js';
import { qualifiedNameOf, dotnetNamesOf } from './type-names.js';

export type Tag = string | number;

/** How the objects of one hierarchy say what they are. */
export interface Marks {
  readonly style: 'member' | 'wrapper' | 'pair';
  /** The member that may hold the mark. */
  readonly member: string | undefined;
  /** The marks are .NET's type names, which have several spellings. */
  readonly dotnet: boolean;
  /** The mark that is written, then others that are read. */
  tagsOf(type: TypeInfo): Tag[];
  isMarked(layout: Layout): boolean;
}

export function typeMemberOf(place: Node | Hierarchy): string {
  return optionsOf(place).typeMember ?? '$type';
}

export function marksOf(hierarchy: Hierarchy): Marks {
  const { discriminator, declared, layouts, fallback, plan } = hierarchy;
  const { typeNames = 'tag', typeMarks = 'auto' } = optionsOf(hierarchy);
  const usual = typeMemberOf(hierarchy);
  const { style, name = usual } = discriminator.by === 'mark' ? discriminator : { style: 'member' as const };
  const dotnet = typeNames !== 'tag' && style === 'member' && name === usual;
  // A union is C#'s `object`, where the serializers that name types always name the class.
  const isObjectMember = dotnet && declared.kind === 'union' && !('discriminator' in declared.options);
  const isMarked = (layout: Layout): boolean =>
    style !== 'member' || needsMark(layout) || typeMarks !== 'auto' || (isObjectMember && layout.type.kind === 'class');
  const used = fallback !== undefined || layouts.some(isMarked);
  const taken = layouts.some(({ members }) => members.some((member) => member.name === name));
  return {
    style,
    member: style === 'member' && (used || (discriminator.by === 'mark' && !taken)) ? name : undefined,
    dotnet,
    tagsOf: (type) => (dotnet ? dotnetNamesOf(type, plan) : [type.tag, String(type.tag)]),
    isMarked,
  };
}

/** Whether a value that is no object may come with Json.NET's name for its type. */
export function mayBeNamed(node: Node): boolean {
  const nameable = node.kind === 'list' || node.kind === 'map' || (node.kind === 'scalar' && node.name === 'bytes');
  return nameable && optionsOf(node).typeNames === 'clr';
}

/** The name that such a value is written with, if any. */
export function writtenNameOf(node: Node, inUnion: boolean): string | undefined {
  const { typeMarks } = optionsOf(node);
  const asked = inUnion || typeMarks === 'all' || (typeMarks === 'objects' && node.kind !== 'list');
  return asked && mayBeNamed(node) ? qualifiedNameOf(node) : undefined;
}

export function writesId(node: Node): boolean {
  return hasIdentity(node) && !node.options.json?.array;
}
