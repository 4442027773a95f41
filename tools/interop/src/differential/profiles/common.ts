import { rename } from '../draw/names.js';
import type { Random } from '../draw/random.js';
import type { EnumModel, Member, Model, Value } from '../model.js';
import { buildScalar } from '../polywire/values.js';
import { type Limit, mark } from '../profile.js';
import { isUnusualZero, LOCAL_MINUTES, TICKS_PER_MINUTE, zeroOf } from '../queries.js';

export const reversedStacks: Limit = {
  reason: 'A stack is written from the top and pushed in that order, so reading reverses it.',
  dotnetReads: (value) =>
    value.kind === 'sequence' && value.shape.kind === 'stack' && { ...value, items: value.items.toReversed() },
};

export const omittedZeros: Limit = {
  reason: 'A member that is left out at its default is also left out at -0.0 and 0.00m.',
  value: (value, { member }) =>
    isUnusualZero(value) && member?.options.omitDefault === true && member.options.default !== null,
};

export function xmlNamespace(random: Random, probability: number): string | undefined {
  return random.maybe(probability, 'urn:a', 'urn:b', 'http://example.com/c', '');
}

/** Now and then has Polywire leave the member out at C#'s `default`, and tells whether it does. */
export function drawOmission(random: Random, member: Member): boolean {
  const zero = zeroOf(member.shape);
  if (!zero || !random.chance(0.25)) return false;
  mark(member, undefined, { default: zero.kind === 'null' ? null : buildScalar(zero), omitDefault: true });
  return true;
}

/** Gives some constants other names. `attributeFor` is also called, without a name, for those that keep theirs. */
export function renameConstants(
  random: Random,
  model: EnumModel,
  attributeFor: (name?: string) => string | undefined,
): void {
  for (const constant of model.constants) {
    // Spaces part the names of flags.
    const name = random.maybe(0.4, rename(random, constant).replace(' ', model.flags ? '' : ' '));
    const attribute = attributeFor(name);
    if (attribute) constant.attributes.push(attribute);
    if (name) mark(model, undefined, { names: { [constant.name]: name } });
  }
}

/** Lets some enums hold numbers without a name. */
export function openEnums(random: Random, { enums }: Model): void {
  for (const model of enums) mark(model, undefined, { open: random.maybe(0.3, true) });
}

/** The instant of a `DateTime`, taking one without a kind for UTC. */
export function inUtc(value: Value): Value | false {
  if (value.kind !== 'dateTime') return false;
  const offset = value.zone === 'local' ? BigInt(LOCAL_MINUTES) * TICKS_PER_MINUTE : 0n;
  return { ...value, ticks: value.ticks - offset, zone: 'utc' };
}
