import { type Kept, keptStore } from '../../call/kept.js';
import { countLevel, type StreamedList } from '../../call/progress.js';
import type { Output, Write } from '../../call/session.js';
import { ownPrototypeOf, type Select } from '../../choice/select.js';
import { within } from '../../errors/path.js';
import type { Layout } from '../../plan/nodes.js';
import type { Hook } from '../../plan/recipe.js';
import { encoderOf, type Transform } from '../../plan/stored.js';
import type { ScalarName } from '../../values/scalars.js';
import { binder, generate } from '../code/generate.js';
import type { Tiers } from '../code/tiers.js';
import type { MemberWriter, WriteStep } from '../contract.js';
import { keptFor } from '../kept.js';
import { computedWriter } from './references.js';
import { hasPrototype } from './select.js';
import { type Fetch, fetchOf, hooksOf } from './take-apart.js';

/** One step of the format's, with all that the model adds to a member. */
interface Step<O> extends Pick<MemberWriter<O>, 'write' | 'omit'> {
  /** The member's name in paths. A step without one is given what was kept, and no value. */
  readonly name: string | undefined;
  /** It runs only for an object of which something was kept. */
  readonly onlyKept: boolean;
  readonly key: string;
  /** `undefined` leaves the member out, and is no error. */
  readonly omissible: boolean;
  readonly encode: Transform;
  /** The scalar that the member is stored as, where no converter comes first. */
  readonly scalar: ScalarName | undefined;
  readonly fetch: Fetch | undefined;
}

/** `layout` is an object where the caller has selected it already. */
type WriteObject<O> = (output: O, object: object, layout?: unknown) => void;

/** With `select`, the writer first has that refuse an object of another type. */
export function compileLayoutWriter<O extends Output>(
  layout: Layout,
  described: readonly WriteStep<O>[],
  guard: Hook | undefined,
  select: Select | undefined,
): Tiers<WriteObject<O>> {
  const all = described.map((step) => stepOf(step, layout));
  const usual = all.filter(({ onlyKept }) => !onlyKept);
  const enter = entryOf(layout, [...hooksOf(layout.recipe), ...(guard ? [guard] : [])]);

  const withItems = ({ index, get }: StreamedList, kept: Kept | undefined): Step<O>[] =>
    described
      .map((step) => {
        if (!('member' in step) || step.member.index !== index) return stepOf(step, layout);
        const property = { ...step.member.property, get: get!, direct: false };
        return stepOf({ ...step, member: { ...step.member, property } }, layout);
      })
      .filter(({ onlyKept }) => kept !== undefined || !onlyKept);

  const interpreted: WriteObject<O> = (output, object, selected) => {
    if (typeof selected !== 'object') select?.(object, output);
    enter(output, object);
    const kept = keptStore.used ? keptFor(object, layout, output) : undefined;
    const { streamed } = output.coreState;
    const steps = streamed?.layout === layout ? withItems(streamed, kept) : kept === undefined ? usual : all;
    let at = 0;
    try {
      for (; at < steps.length; at++) {
        const step = steps[at]!;
        const { write } = step;
        if (step.name === undefined) {
          write(output, kept);
          continue;
        }
        const value = step.fetch ? step.fetch(object, output) : (object as Record<string, unknown>)[step.key];
        if (isStoredAsIs(step.scalar, value)) write(output, value);
        else if (value !== undefined || !step.omissible) write(output, step.encode(value, output));
        else step.omit?.(output);
      }
    } catch (error) {
      throw failure(error, steps[at]!);
    }
    output.leave();
  };
  return { interpreted, generate: () => generateWriter(layout, all, { enter, interpreted, select }) };
}

/** The same as the loop above, unrolled. */
function generateWriter<O>(
  layout: Layout,
  steps: readonly Step<O>[],
  parts: Record<'enter' | 'interpreted' | 'select', unknown>,
): WriteObject<O> {
  const bindings = { ...parts, layout, steps, keptStore, keptFor, failure };
  const bind = binder(bindings);
  const isUsual = `!keptStore.used && ${hasPrototype(ownPrototypeOf(layout.hierarchy), 'prototype', bind)}`;
  const lines = steps.map((step, i) => {
    const { name, onlyKept, key, omissible, fetch, omit } = step;
    const write = bind(`write${i}`, step.write);
    if (name === undefined) return `at = ${i}; ${onlyKept ? 'if (kept !== undefined)' : ''} ${write}(output, kept);`;
    const value = fetch ? `${bind(`fetch${i}`, fetch)}(object, output)` : `object[${JSON.stringify(key)}]`;
    const asIs = (step.scalar && STORED_AS_IS[step.scalar]) ?? 'false';
    const call = `${write}(output, ${asIs} ? value : ${bind(`encode${i}`, step.encode)}(value, output));`;
    const otherwise = omit ? `else ${bind(`omit${i}`, omit)}(output);` : '';
    return `at = ${i}; value = ${value}; ${omissible ? `if (value !== undefined) ${call} ${otherwise}` : call}`;
  });
  return generate(
    bindings,
    `function write(output, object, selected) {
      if (output.coreState.streamed?.layout === layout) return interpreted(output, object, selected);
      ${parts.select ? `if (typeof selected !== 'object' && !(${isUsual})) select(object, output);` : ''}
      enter(output, object);
      const kept = keptStore.used ? keptFor(object, layout, output) : undefined;
      let at, value;
      try {
        ${lines.join('\n')}
      } catch (error) { throw failure(error, steps[at]); }
      output.leave();
    }`,
  );
}

function failure(error: unknown, { name }: Pick<Step<never>, 'name'>): unknown {
  return name === undefined ? error : within(error, name);
}

/** Enters an object and runs its hooks. */
function entryOf({ members, hierarchy, valueKey }: Layout, hooks: readonly Hook[]): Write<Output, object> {
  // An object of scalars cannot be part of a cycle.
  const isLeaf = members.every(({ node }) => node.kind === 'scalar' || node.kind === 'enum');
  if (isLeaf && hooks.length === 0) return (output) => countLevel(output.coreState);
  // Writing an object as its base inside itself is no cycle: the base has fewer members.
  const view = hierarchy.asDeclared ? valueKey : undefined;
  if (hooks.length === 0) return (output, object) => output.enter(object, view);
  return (output, object) => {
    output.enter(object, view);
    for (const hook of hooks) hook(object, output);
  };
}

/** Whether one of the commonest values would pass its check unchanged. That spares the loop a call that it cannot predict. */
function isStoredAsIs(scalar: ScalarName | undefined, value: unknown): boolean {
  if (typeof value === 'string') return scalar === 'string';
  if (typeof value === 'number') return scalar === 'float64' || (scalar === 'int32' && Object.is(value | 0, value));
  return typeof value === 'boolean' && scalar === 'boolean';
}

/** The same as source. The engine inlines only so much, and this leaves that to the format's writers. */
const STORED_AS_IS: { readonly [Name in ScalarName]?: string } = {
  string: "typeof value === 'string'",
  boolean: "typeof value === 'boolean'",
  float64: "typeof value === 'number'",
  int32: "typeof value === 'number' && Object.is(value | 0, value)",
};

function stepOf<O extends Output>(step: WriteStep<O>, layout: Layout): Step<O> {
  if (typeof step === 'function') return bareStep(step as Write<O>, false);
  return 'writeKept' in step ? bareStep(step.writeKept as Write<O>, true) : memberStep(step, layout);
}

function memberStep<O extends Output>(writer: MemberWriter<O>, { hierarchy: { discriminator } }: Layout): Step<O> {
  const { member, omit, name = member.name } = writer;
  const {
    node,
    property: { key },
  } = member;
  const isLeaf = node.kind === 'scalar' || node.kind === 'enum';
  const write = member.property.options.computed && !isLeaf ? computedWriter(writer.write) : writer.write;
  const tellsType = discriminator.by === 'member' && discriminator.name === member.name;
  const fetch = fetchOf(member, tellsType ? false : writer.omitDefault);
  const omissible = fetch !== undefined || member.optional;
  const scalar = node.kind === 'scalar' && !node.conversion ? node.name : undefined;
  return { write, onlyKept: false, name, key, omissible, encode: encoderOf(node), scalar, fetch, omit };
}

/** With a member's properties in their order, so that the loop sees one shape. */
function bareStep<O>(write: Write<O>, onlyKept: boolean): Step<O> {
  const encode: Transform = (value) => value;
  return {
    write,
    onlyKept,
    name: undefined,
    key: '',
    omissible: false,
    encode,
    scalar: undefined,
    fetch: undefined,
    omit: undefined,
  };
}
