import type { Layout, MapNode, Member } from '@polywire/core/adapter';

export type RestMember = Member & { readonly node: MapNode };

/** The member whose entries stand beside the other members, if there is one. */
export function restOf({ members, type, hierarchy }: Layout): RestMember | undefined {
  const [rest, another] = members.filter(({ options }) => options.json?.rest);
  if (rest === undefined) return undefined;
  const { node } = rest;
  if (!another && node.kind === 'map' && node.keys.kind === 'scalar' && node.keys.name === 'string')
    return rest as RestMember;
  hierarchy.plan.fault(
    `${type.name}: only one field can have rest: true, and it must be a record or a map with string keys`,
  );
  return undefined;
}
