import { t, type TypeLike } from '@polywire/core';
import type { XmlElement } from '@polywire/xml';
import { nodeOf } from './nodes.js';

export function keyOf({ name, namespace }: XmlElement): string {
  return namespace ? `{${namespace}}${name}` : name;
}

/** The one of a module's types whose root is this element, or the list of it that .NET would name so. */
export function typeWithRoot(types: readonly TypeLike[], root: XmlElement): TypeLike | undefined {
  const ranked = [...new Set(types)].map((type) => ({ type, rank: rankOf(type, root) })).filter(({ rank }) => rank > 0);
  const [best, next] = ranked.sort((a, b) => b.rank - a.rank);
  if (best !== undefined) return best.rank === next?.rank ? undefined : best.type;
  const item =
    root.name.startsWith('ArrayOf') && typeWithRoot(types, { ...root, name: root.name.slice('ArrayOf'.length) });
  return item ? t.list(item) : undefined;
}

/** A root that is declared goes before one that is only the name of a type, and one that keeps details before all. */
function rankOf(type: TypeLike, { name, namespace = '' }: XmlElement): number {
  const node = nodeOf(type);
  const declared = node?.kind === 'object' ? node.hierarchy.declared : undefined;
  const options = { ...declared?.options.xml, ...node?.options.xml };
  const given = options.root ?? options.element ?? options.name ?? declared?.name;
  const wanted = typeof given === 'string' ? { name: given } : given;
  if ((wanted?.name ?? declared?.name) !== name || (wanted?.namespace ?? namespace) !== namespace) return 0;
  return 1 + Number(options.root !== undefined) + Number(options.details === true);
}
