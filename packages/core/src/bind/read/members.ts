import { type Kept, type KeptMembers, keptStore } from '../../call/kept.js';
import type { Input } from '../../call/session.js';
import { hasLookAlike, readAs } from '../../choice/look-alikes.js';
import { PolywireError } from '../../errors/error.js';
import { within } from '../../errors/path.js';
import type { Layout, Member } from '../../plan/nodes.js';
import { decoderOf, decoding, type Transform } from '../../plan/stored.js';
import { binder, generate } from '../code/generate.js';
import type { Tiers } from '../code/tiers.js';
import { END, type LayoutReader, type MemberReader } from '../contract.js';
import { keptAfter } from '../kept.js';
import { assembler, assign, instantiate, isSimple, type Slots } from './assemble.js';
import { merge } from './merge.js';
import { onTrail } from './trail.js';
import { unknownMemberReader } from './unknown.js';

/** Reads one object of a layout, from the format's `open` to its `END`. */
export type ReadObject<I> = (input: I) => object;

/** A member's reader with all that the model adds to it. */
interface Step<I> {
  readonly name: string;
  readonly repeats: boolean;
  /** `read` leaves the value in its stored form, for `settle`. */
  readonly decodesLater: boolean;
  read(input: I, sofar: unknown): unknown;
  /** Gives the program's value of a member that is missing, or that `decodesLater`. */
  readonly settle: ((input: I, gathered: unknown, state: unknown) => unknown) | undefined;
}

export function compileLayoutReader<I extends Input>(layout: Layout, finder: LayoutReader<I>): Tiers<ReadObject<I>> {
  const { recipe, hierarchy } = layout;
  const steps = layout.members.map((member) => stepOf(member, finder.members[member.index]!, finder));
  const unknown = unknownMemberReader(layout, finder);
  const keepsTag = layout.index === hierarchy.fallback?.index && hierarchy.plan.options.unknownSubtypes === 'keep';
  const { open, next, positional } = finder;
  const assemble = assembler(recipe);
  const settles = steps.some(({ settle }) => settle !== undefined);
  const decodesAny = steps.some(({ decodesLater }) => decodesLater);
  const noSlots = steps.map((): unknown => undefined);

  const isLookAlike = hasLookAlike(layout);
  const attaches = keepsTag || isLookAlike;
  const keptOf = (tag: unknown, members: KeptMembers | undefined): Kept | undefined =>
    keepsTag || members ? { tag: keepsTag ? tag : undefined, members: members ?? [] } : undefined;
  const attach = (object: object, kept: Kept | undefined): void => {
    if (kept) keptStore.set(object, { ...kept, wire: hierarchy.plan.wire });
    if (isLookAlike) readAs.set(object, layout.valueKey);
  };
  // Before the hooks, which may freeze the object.
  const assembleAttached = (blank: object | undefined, slots: Slots, input: I, kept: Kept | undefined): object => {
    if (blank !== undefined) attach(blank, kept);
    const object = assemble(blank, slots, input);
    if (blank === undefined) attach(object, kept);
    return object;
  };
  // Apart from the loop, whose variables a closure would move to the heap.
  const mergeLater = (input: I, into: object, slots: Slots, read: Kept | undefined): object => {
    const kept = read && keptAfter(into, layout, read, input);
    input.commit = () => (merge(recipe, into, slots, input), attach(into, kept));
    return into;
  };

  const interpreted = (input: I): object => {
    const { into, unknownTag, streamed } = input;
    input.into = undefined;
    const state = open(input);
    input.enter();
    const blank = into ?? instantiate(recipe);
    input.claim?.(blank, layout.valueKey);
    const slots = noSlots.slice();
    let kept: KeptMembers | undefined;
    let missing = steps.length;
    // Here, unlike in generated code, the engine cannot inline `next`.
    const inOrder = positional === true && state === steps.length;
    for (let previous = -1, count = 0; ; count++) {
      const index = inOrder ? (count < steps.length ? count : END) : next(input, state, previous, count);
      if (index === END) break;
      if (index < 0) {
        kept = unknown(input, kept, previous);
        continue;
      }
      const step = steps[(previous = index)]!;
      try {
        const sofar = slots[index];
        if (sofar !== undefined && !step.repeats) throw duplicate();
        slots[index] = step.read(input, sofar);
        if (sofar === undefined) missing--;
        if (slots[index] === undefined) missing++;
      } catch (error) {
        throw within(error, step.name);
      }
    }
    // A list whose items a stream has taken out may have left no trace.
    if (streamed?.layout === layout && streamed.depth === input.depth) slots[streamed.index] ??= [];
    for (let i = 0; (missing > 0 ? settles : decodesAny) && i < steps.length; i++) {
      const { settle, decodesLater } = steps[i]!;
      // What a missing member stands for must not replace the value of an object that is read into.
      if (settle !== undefined && (slots[i] === undefined ? into === undefined : decodesLater))
        slots[i] = settle(input, slots[i], state);
    }
    const object =
      into !== undefined
        ? mergeLater(input, into, slots, keptOf(unknownTag, kept))
        : attaches || kept !== undefined
          ? assembleAttached(blank, slots, input, keptOf(unknownTag, kept))
          : assemble(blank, slots, input);
    input.leave();
    return object;
  };

  return {
    interpreted,
    generate: () =>
      attaches
        ? interpreted
        : generateReader(layout, finder, steps, { unknown, interpreted, assemble, assembleAttached }),
  };
}

/** The same as the loop above, unrolled. */
function generateReader<I extends Input>(
  layout: Layout,
  finder: LayoutReader<I>,
  steps: readonly Step<I>[],
  parts: Record<'unknown' | 'interpreted' | 'assemble' | 'assembleAttached', unknown>,
): ReadObject<I> {
  const { recipe } = layout;
  const bindings: Record<string, unknown> = {
    ...parts,
    within,
    duplicate,
    assign,
    Class: recipe.class,
    key: layout.valueKey,
    names: steps.map(({ name }) => name),
    open: finder.open,
    next: finder.next,
  };
  const bind = binder(bindings);
  const each = (line: (step: Step<I>, i: number) => string): string => steps.map(line).join('\n');

  const assignments = recipe.properties.map((property, i) => {
    const general = `assign(object, ${bind(`property${i}`, property)}, v${property.source}, input)`;
    if (!property.direct || property.options.computed) return `${general};`;
    return `if (v${property.source} === undefined) ${general}; else object[${JSON.stringify(property.key)}] = v${property.source};`;
  });

  const slots = `[${steps.map((_, i) => `v${i}`)}]`;
  const settlement = ({ settle, decodesLater }: Step<I>, i: number): string =>
    settle
      ? `${decodesLater ? '' : `if (v${i} === undefined)`} v${i} = ${bind(`settle${i}`, settle)}(input, v${i}, state);`
      : '';

  return generate(
    bindings,
    `function read(input) {
      if (input.into !== undefined || input.streamed !== undefined) return interpreted(input);
      const state = open(input);
      input.enter();
      let object = ${recipe.create ? 'undefined' : recipe.class ? 'new Class()' : '{}'};
      if (input.claim !== undefined) input.claim(object, key);
      let ${steps.map((_, i) => `v${i}, `).join('')} kept, index, previous = -1, count = 0;
      while ((index = next(input, state, previous, count++)) !== ${END}) {
        if (index < 0) { kept = unknown(input, kept, previous); continue; }
        try {
          switch (previous = index) {
            ${each(({ repeats, read }, i) => `case ${i}: ${repeats ? '' : `if (v${i} !== undefined) throw duplicate();`} v${i} = ${bind(`read${i}`, read)}(input, v${i}); break;`)}
          }
        } catch (error) { throw within(error, names[index]); }
      }
      ${each(settlement)}
      if (kept !== undefined) object = assembleAttached(object, ${slots}, input, { tag: undefined, members: kept });
      else { ${isSimple(recipe) ? assignments.join('\n') : `object = assemble(object, ${slots}, input);`} }
      input.leave();
      return object;
    }`,
  );
}

function stepOf<I extends Input>(member: Member, reader: MemberReader<I>, finder: LayoutReader<I>): Step<I> {
  const { node, property } = member;
  const name = reader.name ?? member.name;
  if (property.options.computed)
    return {
      name,
      repeats: true,
      decodesLater: false,
      read: (input) => void input.passOver(() => finder.skip(input)),
      settle: undefined,
    };

  const { check } = property;
  const decode = decoderOf(node);
  const checked: Transform = (stored, input) => {
    const value = decode(stored, input);
    check!(value, input);
    return value;
  };
  const toValue = check ? checked : decode;
  const absent = member.optional || member.required || member.hasDefault ? undefined : reader.absent;
  const finish = reader.repeats ? reader.finish : undefined;
  const decodesLater = reader.repeats === true && (finish ?? check ?? node.conversion) !== undefined;

  const settle = (input: I, gathered: unknown, state: unknown): unknown => {
    try {
      const stored = gathered === undefined ? absent?.(input, state) : finish ? finish(input, gathered) : gathered;
      return stored === undefined ? undefined : toValue(stored, input);
    } catch (error) {
      throw within(error, name);
    }
  };
  const read: Step<I>['read'] = reader.repeats
    ? reader.read
    : check
      ? (input) => checked(reader.read(input), input)
      : decoding(node, reader.read);
  return {
    name,
    repeats: reader.repeats === true,
    decodesLater,
    read: onTrail(node.plan, read, () => name),
    settle: absent || decodesLater ? settle : undefined,
  };
}

function duplicate(): PolywireError {
  return new PolywireError('duplicate-member', 'The member occurs twice, and one of its values would be lost');
}
