import type { FieldOptions } from '@polywire/core';
import { clrNameOf, type Layout, type Member, type Node, type TypeInfo } from '@polywire/core/adapter';

// The C# driver's conventions for the names of members and types.

export function memberName(member: Member, layout: Layout): string {
  if (member.version !== undefined) return givenName(member).replace(/^\$version\.?/, '_version');
  return member === conventionalId(layout) ? '_id' : givenName(member);
}

function givenName({ name, options }: Member): string {
  return options.bson?.name ?? name;
}

/** Unless some member is called `_id`, that name goes to `Id` or else `id`, if the model has not named it itself. */
function conventionalId({ members }: Layout): Member | undefined {
  if (members.some((member) => givenName(member) === '_id')) return undefined;
  const unnamed = members.filter(({ options }) => (options.bson?.name ?? (options as FieldOptions).name) === undefined);
  return unnamed.find(({ name }) => name === 'Id') ?? unnamed.find(({ name }) => name === 'id');
}

/** The value of `_t`, if objects of this layout have one. */
export function discriminatorOf(
  layout: Layout,
  usual: string | number | undefined,
): string | number | (string | number)[] | undefined {
  const { levels, type } = layout;
  const root = levels.findLastIndex(({ options }) => options.bson?.rootClass);
  if (root < 0) return levels.some(({ options }) => options.bson?.required) ? tagOf(type) : usual;
  const bases = levels.slice(root, -1);
  return bases.length === 0 ? tagOf(type) : [...bases, type].map(tagOf);
}

/** A generic class without a tag of its own is spelled with its arguments: `Box<Int32>`. */
export function tagOf({ tag, name, typeArguments }: TypeInfo): string | number {
  return tag === name ? genericName(name, typeArguments) : tag;
}

function genericName(name: string, typeArguments: readonly Node[]): string {
  return typeArguments.length === 0 ? name : `${name}<${typeArguments.map(typeName).join(', ')}>`;
}

function typeName(node: Node): string {
  switch (node.kind) {
    case 'scalar':
      return clrNameOf(node.name);
    case 'enum':
      return node.name ?? 'Enum';
    case 'list':
      return genericName(clrNameOf(node.collection), [node.item]);
    case 'map':
      return genericName('Dictionary', [node.keys, node.values]);
    case 'tuple':
      return genericName('ValueTuple', node.items);
    case 'object':
      return genericName(node.hierarchy.declared.name, node.hierarchy.declared.typeArguments);
    default:
      return 'Object';
  }
}
