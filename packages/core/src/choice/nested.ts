import type { Hierarchy, ObjectNode, UnionNode } from '../plan/nodes.js';
import { ambiguitiesOf } from './discriminators.js';

/** A union whose nested unions of objects have become one branch, `objects`. */
export interface FlatUnion {
  readonly union: UnionNode;
  readonly objects: ObjectNode;
}

/**
 * Returns the flattened version of a union with nested unions, if that distinguishes all objects and writes each as its
 * own union would, apart from an added tag. A format may write it if it can still read the nested version.
 */
export function flatUnionOf(union: UnionNode): FlatUnion | undefined {
  // Not in the signature: `flat` is internal, so the published declarations lack it.
  const { flat, branches } = union;
  const objects = flat?.branches.find(({ node }) => branches.every((branch) => branch.node !== node))?.node;
  if (objects?.kind !== 'object') return undefined;
  const { hierarchy } = objects;
  const { discriminator, layouts } = hierarchy;
  const tagsClash =
    discriminator.by === 'mark' && new Set(layouts.map(({ type }) => String(type.tag))).size < layouts.length;
  const parts = branches
    .filter((branch) => !flat!.branches.includes(branch))
    .map(({ node }) => (node as ObjectNode).hierarchy);
  const isSound =
    !tagsClash && ambiguitiesOf(hierarchy).length === 0 && parts.every((part) => storesAlike(part, hierarchy));
  return isSound ? { union: flat!, objects } : undefined;
}

function storesAlike(part: Hierarchy, whole: Hierarchy): boolean {
  const { discriminator } = whole;
  if (part.discriminator.by !== 'mark') return discriminator.by !== 'mark' || discriminator.style === 'member';
  const tags = new Map(whole.layouts.map(({ type }) => [type.key, type.tag]));
  return (
    JSON.stringify(part.discriminator) === JSON.stringify(discriminator) &&
    part.layouts.every(({ type }) => tags.get(type.key) === type.tag)
  );
}
