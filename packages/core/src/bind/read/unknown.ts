import type { KeptMembers } from '../../call/kept.js';
import type { Input } from '../../call/session.js';
import { PolywireError } from '../../errors/error.js';
import { limitExceeded } from '../../errors/limits.js';
import { printPath, within } from '../../errors/path.js';
import { choices, isMisspelling, quote } from '../../errors/wording.js';
import type { ModelOptions, UnknownMembers } from '../../model/options.js';
import type { Layout, Member, Plan } from '../../plan/nodes.js';
import type { LayoutReader } from '../contract.js';

/** What happens to the unknown members of this layout. `usual` is the format's default. */
export function unknownPolicyOf(layout: Layout, usual: UnknownMembers = 'error'): UnknownMembers {
  const { plan, fallback } = layout.hierarchy;
  if (layout.index === fallback?.index) return plan.options.unknownSubtypes === 'keep' ? 'keep' : 'ignore';
  const declared = layout.levels.map(({ options }) => (options as ModelOptions).unknownMembers).findLast(Boolean);
  return declared ?? plan.options.unknownMembers ?? usual;
}

/** Deals with the unknown member that the format stands at. Returns the members kept so far. */
export function unknownMemberReader<I extends Input>(
  layout: Layout,
  finder: LayoutReader<I>,
): (input: I, kept: KeptMembers | undefined, previous: number) => KeptMembers | undefined {
  const { plan } = layout.hierarchy;
  const type = layout.type.name;
  const policy = unknownPolicyOf(layout, finder.unknownMembers);
  if (policy === 'keep' && !finder.capture) plan.fault(`${type}: this format cannot keep unknown members`);
  // An unknown subtype has versions of its own.
  const dropsVersions = policy !== 'keep' && layout.index !== layout.hierarchy.fallback?.index;
  // A format's default is for types of another party, whose fields hold no ids.
  refuseKeepingWithIds(plan, {
    keeps: unknownPolicyOf(layout) === 'keep' ? type : undefined,
    references: layout.references,
  });

  return (input, kept, previous) => {
    const name = finder.unknownName(input);
    try {
      if (finder.metadata?.includes(name)) throw unread(name);
      if (dropsVersions && /^\$version(\.|$)/.test(name)) throw unversioned(type);
      if (policy !== 'keep') {
        dismiss(input, policy, name, type, layout.members);
        finder.skip(input);
        return kept;
      }
      input.countValues(1);
      if ((kept ??= []).push({ name, data: finder.capture!(input, previous) }) > input.limits.members) {
        throw limitExceeded(input.limits, 'members');
      }
      return kept;
    } catch (error) {
      throw within(error, name);
    }
  };
}

/**
 * Applies the codec's `unknownMembers` to unknown content on a value that is not an object, such as an XML attribute on
 * a string. Nothing can be preserved there, so `'keep'` also throws.
 */
export function unknownPart(input: Input, { options }: Plan, name: string, type: string): void {
  try {
    dismiss(input, options.unknownMembers ?? 'error', name, type);
  } catch (error) {
    throw within(error, name);
  }
}

/** Deals with a member that `readWhen` closes to this call. Kept, it would be written back, so `'keep'` refuses too. */
export function closedMember<I extends Input>(
  input: I,
  layout: Layout,
  finder: LayoutReader<I>,
  name: string,
): undefined {
  const policy = unknownPolicyOf(layout);
  if (policy === 'error' || policy === 'keep')
    throw new PolywireError('unknown-member', `readWhen does not allow this member of ${layout.type.name}`);
  dismiss(input, policy, name, layout.type.name);
  input.passOver(() => finder.skip(input));
}

function dismiss(input: Input, policy: UnknownMembers, name: string, type: string, members?: readonly Member[]): void {
  if (typeof policy === 'function') {
    policy({ name, type, path: printPath([...(input.coreState.trail ?? []), name]) }, input.context);
  } else if (policy !== 'ignore') {
    const known = members ? `; its members are ${choices(members.map((member) => member.name))}` : '';
    throw new PolywireError(
      'unknown-member',
      `${type} has no member ${quote(name)}${known}. ${remedyFor(name, members)}`,
    );
  }
}

/** To skip a member that was meant for a declared one would leave that empty. */
function remedyFor(name: string, members: readonly Member[] | undefined): string {
  if (members === undefined) return "To skip it, set unknownMembers to 'ignore'";
  const letters = (text: string): string => text.replace(/[-_]/g, '').toLowerCase();
  const recased = members.find((member) => member.name !== name && letters(member.name) === letters(name));
  if (recased) return `It resembles ${recased.name}: set naming or ignoreCase, or the dialect that wrote the document`;
  const misspelt =
    name.length < 100 && members.find((member) => member.name !== name && isMisspelling(name, member.name));
  if (misspelt) return `It resembles ${misspelt.name}: correct the name, or add an alias`;
  return "To skip it, set unknownMembers to 'ignore' or 'keep', and missingMembers to 'error' to avoid empty objects";
}

function unread(name: string): PolywireError {
  const remedy =
    'To read it, set references: true or the dialect or discriminator of the document, or declare such a member';
  return new PolywireError(
    'unknown-member',
    `${name} is metadata that affects decoding, so it cannot be skipped. ${remedy}`,
  );
}

function unversioned(type: string): PolywireError {
  const reason = `The document has a version, but ${type} has none. Give it a version, or declare a member of that name`;
  return new PolywireError('unknown-member', reason);
}

interface Usage {
  /** The name of a type that keeps what it does not know. */
  readonly keeps: string | undefined;
  readonly references: boolean;
}

const usages = new WeakMap<Plan, Usage>();

/** Anywhere in one model: what one type keeps may refer to the objects of another. */
function refuseKeepingWithIds(plan: Plan, usage: Usage): void {
  const earlier = usages.get(plan);
  const keeps = earlier?.keeps ?? usage.keeps;
  const references = earlier?.references || usage.references;
  usages.set(plan, { keeps, references });
  if (keeps !== undefined && references) {
    plan.fault(`${keeps}: 'keep' cannot be combined with references, because kept content may contain ids`);
  }
}
