import { PolywireError } from '../errors/error.js';
import { within } from '../errors/path.js';
import { describe, wrongType } from '../errors/wording.js';
import type { Layout, Member } from '../plan/nodes.js';
import type { Property, Recipe } from '../plan/recipe.js';
import { equal } from '../values/equal.js';
import type { Hook } from './checks.js';
import { binder, generate, generates } from './generate.js';
import type { Output, Write } from './session.js';
import { keptFor, keptStore } from './unknown.js';
import { encoderOf, expectedOf, type Transform } from './values.js';
import type { Kept, MemberWriter, WriteStep } from './wire.js';

/** A member's value, or `undefined` where it is left out. */
type Fetch = (object: object, output: Output) => unknown;

/** A member's writer with all that the model adds to it. */
interface Step<O> extends Pick<MemberWriter<O>, 'write' | 'omit'> {
  readonly key: string;
  /** `undefined` leaves the member out, and is no error. */
  readonly omissible: boolean;
  readonly encode: Transform;
  /** Missing where reading the property is all that it takes. */
  readonly fetch: Fetch | undefined;
}

export function compileLayoutWriter<O extends Output>(
  layout: Layout,
  wire: readonly WriteStep<O>[],
  guard?: Hook,
): Write<O, object> {
  const steps = wire.map((step) => (typeof step === 'function' ? step : stepOf(step, layout)));
  const names = wire.map((step) => (typeof step === 'function' ? undefined : (step.name ?? step.member.name)));
  const hooks = [...hooksOf(layout.recipe), ...(guard ? [guard] : [])];
  // Writing an object as its base inside itself is no cycle: the base has fewer members.
  const view = layout.hierarchy.asDeclared ? layout.key : undefined;

  const begin = (output: O, object: object): Kept | undefined => {
    output.enter(object, view);
    for (let i = 0; i < hooks.length; i++) hooks[i]!(object, output);
    return keptStore.used ? keptFor(object, layout, output) : undefined;
  };
  const fail = (error: unknown, at: number): unknown => (names[at] === undefined ? error : within(error, names[at]));

  if (generates(layout.hierarchy.plan.options)) return generateWriter(steps, { begin, fail });
  return (output, object) => {
    const kept = begin(output, object);
    let at = 0;
    try {
      for (; at < steps.length; at++) {
        const step = steps[at]!;
        if (typeof step === 'function') {
          step(output, kept);
          continue;
        }
        const value = step.fetch ? step.fetch(object, output) : (object as Record<string, unknown>)[step.key];
        if (value !== undefined || !step.omissible) step.write(output, step.encode(value, output));
        else step.omit?.(output);
      }
    } catch (error) {
      throw fail(error, at);
    }
    output.leave();
  };
}

/** The same as the loop above, unrolled. */
function generateWriter<O>(
  steps: readonly (Step<O> | ((output: O, kept: Kept | undefined) => void))[],
  bindings: Record<string, unknown>,
): Write<O, object> {
  const bind = binder(bindings);
  const lines = steps.map((step, i) => {
    if (typeof step === 'function') return `at = ${i}; ${bind(`step${i}`, step)}(output, kept);`;
    const { key, omissible, fetch, omit } = step;
    const value = fetch ? `${bind(`fetch${i}`, fetch)}(object, output)` : `object[${JSON.stringify(key)}]`;
    const write = `${bind(`write${i}`, step.write)}(output, ${bind(`encode${i}`, step.encode)}(value, output));`;
    const otherwise = omit ? `else ${bind(`omit${i}`, omit)}(output);` : '';
    return `at = ${i}; value = ${value}; ${omissible ? `if (value !== undefined) ${write} ${otherwise}` : write}`;
  });
  return generate(
    bindings,
    `function write(output, object) {
      const kept = begin(output, object);
      let at, value;
      try {
        ${lines.join('\n')}
      } catch (error) { throw fail(error, at); }
      output.leave();
    }`,
  );
}

function stepOf<O>(writer: MemberWriter<O>, { hierarchy: { discriminator } }: Layout): Step<O> {
  const { member, write, omit } = writer;
  const tellsType = discriminator.by === 'member' && discriminator.name === member.name;
  const fetch = fetchOf(member, tellsType ? false : writer.omitDefault);
  const omissible = fetch !== undefined || member.optional;
  return { key: member.property.key, omissible, fetch, encode: encoderOf(member.node), write, omit };
}

function fetchOf({ property, via }: Member, wireOmitsDefault: boolean | undefined): Fetch | undefined {
  const { node, options, check } = property;
  const asked = wireOmitsDefault ?? options.omitDefault ?? node.plan.options.omitDefaults;
  const declaredDefault = asked && !options.required ? constantDefaultOf(property) : undefined;
  if (property.direct && via.length === 0 && !options.when && !check && declaredDefault === undefined) return undefined;
  return (object, output) => {
    let owner: object | undefined = object;
    for (const step of via) if ((owner = flattenedIn(owner, step, output)) === undefined) return undefined;
    const value = valueIn(owner, property, output);
    if (value !== undefined) check?.(value, output);
    return declaredDefault !== undefined && equal(value, declaredDefault) ? undefined : value;
  };
}

/** A default that differs from call to call, such as the time, would not bring back the value that was left out. */
function constantDefaultOf({ makeDefault }: Property): unknown {
  const value = makeDefault?.();
  return equal(value, makeDefault?.()) ? value : undefined;
}

function valueIn(owner: object, { node, options, get }: Property, output: Output): unknown {
  if (options.when && !options.when(owner, output.context)) return undefined;
  const value = get(owner);
  if (value === undefined && !node.optional) throw wrongType(expectedOf(node), 'undefined');
  return value;
}

function flattenedIn(owner: object, property: Property, output: Output): object | undefined {
  const value = valueIn(owner, property, output);
  if (value === undefined || (value === null && property.node.nullable)) return undefined;
  const recipe = property.source as Recipe;
  if (typeof value !== 'object' || value === null) throw wrongType(expectedOf(property.node), describe(value));
  if (
    recipe.class &&
    Object.getPrototypeOf(value) !== recipe.class.prototype &&
    !property.node.plan.options.asDeclared
  ) {
    throw new PolywireError(
      'unknown-subtype',
      `A flattened ${recipe.name} has no type mark, so it cannot be ${describe(value)}`,
    );
  }
  return value;
}

/** The object's own hooks, then those of the objects that are flattened into it. */
function hooksOf({ beforeWrite, properties }: Recipe): Hook[] {
  const nested = properties.flatMap((property): Hook[] => {
    const inner = typeof property.source === 'object' ? [...hooksOf(property.source), property.check ?? []].flat() : [];
    if (inner.length === 0) return [];
    return [
      (owner, output) => {
        const value = flattenedIn(owner as object, property, output as Output);
        if (value !== undefined) for (const hook of inner) hook(value, output);
      },
    ];
  });
  return [...beforeWrite, ...nested];
}
