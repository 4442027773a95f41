import { PolywireError } from '@polywire/core';
import { type Hierarchy, type Layout, type Read, unknownPolicyOf, unknownSubtype } from '@polywire/core/adapter';
import { type Branch, type Messages, usualPolicyOf } from '../mapping/messages.js';
import { SENTINEL } from '../mapping/numbers.js';
import type { ProtobufInput, Segment } from '../syntax/input.js';
import { DELIMITED, GROUP } from '../syntax/types.js';

/**
 * Follows the includes of the object ahead to its type, and calls `read` at the innermost level, with the outer ones
 * chained after it.
 */
export function subtypeReader(
  hierarchy: Hierarchy,
  { root, declaredDepth }: Messages,
  read: (input: ProtobufInput, layout: Layout | undefined) => object,
): Read<ProtobufInput> {
  const { own, fallback, declared, plan } = hierarchy;
  if (declared.kind === 'struct') return (input) => read(input, own);
  /** Where an unknown include would be kept as a member, there is no need to take it for a subtype. */
  const keepsAll = (layout: Layout | undefined): boolean =>
    plan.options.unknownMembers === 'keep' && (layout === undefined || unknownPolicyOf(layout) === 'keep');
  const welcoming = new Set(
    hierarchy.layouts.filter((layout) => unknownPolicyOf(layout, usualPolicyOf(layout)) !== 'error'),
  );

  // An untagged union has no fallback, so a class that skips unknown members would drop what the codec asks to keep.
  const lacksFallback = plan.options.unknownSubtypes === 'keep' && declared.kind === 'union' && fallback === undefined;
  const dropsSubtype = (layout: Layout | undefined): boolean =>
    layout?.type.kind === 'class' && unknownPolicyOf(layout, usualPolicyOf(layout)) === 'ignore';

  const find = (input: ProtobufInput): Layout | undefined => {
    let branch = root;
    let declaredLevel: Segment | undefined;
    for (let inner; branch.includes.size > 0; branch = inner) {
      const level = input.mark();
      if (branch.depth === declaredDepth) declaredLevel = level;
      if ((inner = enterInclude(input, branch, level)) === undefined) break;
    }
    if (branch.layout !== undefined && startsWithMember(input, branch)) return branch.layout;
    // A type without known subtypes is not suspected of one where its unknown members are welcome.
    const leaf = branch.includes.size === 0 ? branch.layout : undefined;
    const cannotKeep = lacksFallback && dropsSubtype(branch.layout);
    const guesses = cannotKeep || (fallback !== undefined && !keepsAll(branch.layout));
    if (leaf !== undefined && (isEmpty(input) || (!guesses && welcoming.has(leaf)))) return leaf;
    const unknown = unknownInclude(input, branch, guesses);
    if (unknown === undefined) return branch.layout;
    if (cannotKeep) throw unkeepable(unknown, branch.name);
    const known = [...branch.includes].map(([number, { name }]) => `${number} (${name})`);
    const layout = unknownSubtype(hierarchy, input, unknown, known);
    if (declaredLevel !== undefined) input.reset(declaredLevel);
    return layout;
  };
  if (root.includes.size > 0 || own === undefined) return (input) => read(input, usualType(input, root) ?? find(input));
  return (input) => read(input, startsWithMember(input, root) ? own : find(input));
}

function unkeepable(number: number, base: string): PolywireError {
  return new PolywireError(
    'unknown-subtype',
    `${number} is not a known type of ${base}, and a union without a discriminator cannot preserve it. Give the union one, or set unknownMembers to 'keep'`,
  );
}

/** Does what `find` does for an object as writers make it: one include first in each message, and a member in the last. */
function usualType(input: ProtobufInput, root: Branch): Layout | undefined {
  const { at, end, level, rest } = input;
  let branch: Branch | undefined = root;
  while (branch !== undefined && branch.includeBits !== 0) branch = enterFirstInclude(input, branch);
  if (branch?.layout !== undefined && startsWithMember(input, branch)) return branch.layout;
  input.reset({ start: at, end, level, next: rest });
  return undefined;
}

function enterFirstInclude(input: ProtobufInput, { includeAt, includeBits }: Branch): Branch | undefined {
  const inner = input.at < input.end ? includeAt[input.nextField()] : undefined;
  if (inner === undefined || input.wireType !== DELIMITED) return undefined;
  const end = input.length() + input.at;
  if (!input.surelyLacks(includeBits, end)) return undefined;
  input.rest = input.mark(end);
  input.end = end;
  input.level = inner.depth;
  return inner;
}

/** Steps into all occurrences of the include that the message has. Without one, stays at its start. */
function enterInclude(input: ProtobufInput, { includes, name, depth }: Branch, level: Segment): Branch | undefined {
  let chosen: Branch | undefined;
  let first = level;
  let last: Segment | undefined;
  for (let count = 0, number; (number = input.nextField()) !== 0;) {
    const branch = includes.get(number);
    if (branch === undefined) {
      input.skip();
      continue;
    }
    if (branch !== (chosen ??= branch)) {
      throw new PolywireError('invalid-value', `The ${name} is both a ${chosen.name} and a ${branch.name}`);
    }
    const segment = input.segment(depth + 1, count++);
    last = last ? (last.next = segment) : (first = segment);
  }
  if (last !== undefined) last.next = level;
  input.reset(first);
  return chosen;
}

function isEmpty({ at, end, rest, level }: ProtobufInput): boolean {
  return at === end && rest?.level !== level;
}

/** A quick look at the first byte, which spares most objects the search for an unknown include. */
function startsWithMember({ data, at, end }: ProtobufInput, { shortMembers }: Branch): boolean {
  if (at >= end) return false;
  const tag = data[at]!;
  return tag < 128 && (((tag & 7) | 1) !== GROUP || ((shortMembers >> (tag >> 3)) & 1) === 1);
}

/**
 * The wire does not tell an unknown subtype from an unknown member that holds a message. It is a subtype where the type
 * is abstract, or where it comes first and out of ascending order, as only an include does. With `guess`, first is enough.
 */
function unknownInclude(input: ProtobufInput, { members, layout }: Branch, guess: boolean): number | undefined {
  const start = input.mark();
  let candidate: number | undefined;
  let found = false;
  for (let number; !found && (number = input.nextField()) !== 0; input.skip()) {
    if (number === SENTINEL) continue;
    if (candidate !== undefined) {
      found = number < candidate;
      if (number !== candidate && !found) break;
    } else if (!members.has(number) && (input.wireType === DELIMITED || input.wireType === GROUP)) {
      candidate = number;
      found = guess || layout === undefined;
    } else if (layout !== undefined) break;
  }
  input.reset(start);
  return found ? candidate : undefined;
}
