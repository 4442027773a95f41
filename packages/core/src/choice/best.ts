import type { Output } from '../call/session.js';
import { PolywireError } from '../errors/error.js';
import { valueAt } from '../plan/layouts.js';
import type { Hierarchy, Layout, Node, UnionNode } from '../plan/nodes.js';
import { expectedOf } from '../plan/stored.js';
import { byMemberTag, literalOf, memberOf } from './discriminators.js';
import {
  candidatesFor,
  contentsOf,
  fitOf,
  type Fits,
  isKindOf,
  layoutFit,
  membersOf,
  NONE,
  unstoredOf,
  UNSURE,
} from './fit.js';
import { ambiguous, readAs } from './look-alikes.js';

// The type of a value whose class does not say it.

type Choose = (value: object, known: Fits) => Layout | undefined;

const choosers = new WeakMap<Hierarchy, Choose>();

/** Finds the layout that suits an object best. It need not fit: its writer then says which member is at fault. */
export function layoutChooser(hierarchy: Hierarchy): Choose {
  if (!choosers.has(hierarchy)) choosers.set(hierarchy, createChooser(hierarchy));
  return choosers.get(hierarchy)!;
}

function createChooser(hierarchy: Hierarchy): Choose {
  const { discriminator } = hierarchy;
  const name = discriminator.by === 'member' ? discriminator.name : undefined;
  const byTag = name === undefined ? undefined : byMemberTag(hierarchy, name);
  return (value, known) => {
    const count = (layout: Layout, counts: (node: Node, member: unknown) => boolean): number =>
      membersOf(layout, value).filter(([node, member]) => counts(node, member)).length;
    const isTagged = (layout: Layout): boolean => !byTag || byTag(valueAt(memberOf(layout, name!)!, value)) === layout;
    const [best, rival] = leastOf(candidatesFor(hierarchy, value), [
      (layout) => Number(!isTagged(layout)),
      (layout) => count(layout, (node, member) => literalOf(node) !== undefined && !isKindOf(node, member)),
      (layout) => unstoredOf(layout, value),
      (layout) => count(layout, (node, member) => !isKindOf(node, member)),
      (layout) => -Math.min(layoutFit(layout, value, known), UNSURE),
      (layout) => Number(readAs.get(value) !== layout.valueKey),
      (layout) => -count(layout, (node) => literalOf(node) !== undefined),
    ]);
    if (rival && isTagged(rival) && layoutFit(rival, value, known) > NONE)
      throw ambiguous(best!.type.name, rival.type.name);
    return best;
  };
}

/** The position of the first branch that keeps a value best. */
export function bestBranch(
  { branches }: UnionNode,
  value: unknown,
  output: Output,
  isNamed: (branch: Node) => boolean = () => true,
): number | undefined {
  const alike: number[] = [];
  for (let i = 0; i < branches.length; i++) if (isKindOf(branches[i]!.node, value)) alike.push(i);
  if (alike.length <= 1) return alike[0];
  const known: Fits = output.table('fits');
  const tied = leastOf(alike, [(i) => -fitOf(branches[i]!.node, value, known)]);
  const [first, ...rivals] = tied.map((i) => branches[i]!.node);
  const fit = rivals.length === 0 || !isNamed(first!) ? NONE : fitOf(first!, value, known);
  if (fit === NONE) return tied[0];
  if (fit === UNSURE) {
    throw new PolywireError(
      'data-loss',
      `The value may be ${expectedOf(first!)} or ${expectedOf(rivals[0]!)}. Add an "is" function to their converters`,
    );
  }
  const names = namesIn(first!, value, output);
  for (const rival of names.length > 0 ? rivals.filter(isNamed) : []) {
    const others = namesIn(rival, value, output);
    const at = others.findIndex(({ key }, i) => i < names.length && key !== names[i]!.key);
    if (at >= 0) throw ambiguous(names[at]!.name, others[at]!.name);
  }
  return tied[0];
}

/** What a node takes a value for: the types of its outermost objects, and the names of its enum values. */
function namesIn(node: Node, value: unknown, output: Output): { key: string; name: string }[] {
  if (value === null) return [];
  if (!node.conversion) {
    if (node.kind === 'enum') return [{ key: node.toName(value), name: node.toName(value) }];
    if (node.kind === 'union') return namesIn(node.branches[bestBranch(node, value, output)!]!.node, value, output);
    if (node.kind === 'object') {
      const { valueKey, type } = layoutChooser(node.hierarchy)(value as object, output.table('fits'))!;
      return [{ key: valueKey, name: type.name }];
    }
  }
  return contentsOf(node, value).flatMap(([part, item]) => namesIn(part, item, output));
}

/** Narrows the candidates by one cost after the other. The later, dearer ones are asked only while several are left. */
function leastOf<T>(candidates: readonly T[], costs: readonly ((candidate: T) => number)[]): readonly T[] {
  return costs.reduce((left, costOf) => {
    if (left.length <= 1) return left;
    const all = left.map(costOf);
    const least = Math.min(...all);
    return left.filter((_, i) => all[i] === least);
  }, candidates);
}
