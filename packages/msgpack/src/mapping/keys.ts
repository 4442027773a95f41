import { choices, type Layout, type Member, memberTable } from '@polywire/core/adapter';
import { optionsOf } from '../options.js';
import { FIXEXT1, NIL } from '../syntax/codes.js';
import { Literal } from '../syntax/literal.js';

/** Every position below the greatest key takes a byte. */
const MAX_KEY = 0xffff;

/** Whether objects of this layout are arrays by integer key, and not maps by name. */
export function isKeyed({ members, levels, hierarchy }: Layout): boolean {
  if (optionsOf(hierarchy.plan).keys === 'names') return false;
  return members.some((member) => keyOf(member) !== undefined) || levels.some(({ options }) => options.msgpack?.array);
}

export function keyOf(member: Member): number | undefined {
  return member.options.msgpack?.key;
}

/** The member at each position of a keyed layout's array, or `undefined` for a gap. */
export function slotsOf(layout: Layout): (Member | undefined)[] {
  const { members, type, hierarchy } = layout;
  const isValid = (key = -1): boolean => Number.isInteger(key) && key >= 0 && key <= MAX_KEY;
  const faulty = members.filter((member) => !isValid(keyOf(member)));
  if (faulty.length > 0) {
    const names = choices(faulty.map(({ name, version }) => (version === undefined ? name : 'its versionMember')));
    hierarchy.plan.fault(`${type.name} has integer keys, so give ${names} a msgpack key from 0 to ${MAX_KEY}`);
    return [];
  }
  const indexOf = memberTable(layout, (member) => [keyOf(member)!]);
  const length = Math.max(-1, ...members.map((member) => keyOf(member)!)) + 1;
  return Array.from({ length }, (_, key) => members[indexOf(key)]);
}

/** The extension that JavaScript libraries use for `undefined`. */
const UNDEFINED = /* @__PURE__ */ new Literal((output) => output.raw(Uint8Array.of(FIXEXT1, 0, 0)));
const NULL = /* @__PURE__ */ new Literal((output) => output.byte(NIL));

/** What holds the position of a missing member in an array: nil, unless that is one of its values. */
export function placeholderOf({ optional, version, node }: Member): Literal | undefined {
  // Before a class had a version, its key may have been a gap.
  if (!optional && version === undefined) return undefined;
  return node.nullable ? UNDEFINED : NULL;
}

/** What is kept of an unknown member. */
export interface KeptValue {
  /** Its name in a map or its position in an array. Missing where `bytes` are a whole unknown subtype. */
  readonly key?: string | number;
  readonly bytes: Uint8Array;
}

/** Without members to go by, an unknown subtype may be a map or an array, so it is skipped or kept in one piece. */
export function isOpaque({ members, index, hierarchy }: Layout): boolean {
  return members.length === 0 && index === hierarchy.fallback?.index;
}
