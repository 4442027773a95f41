import { type Kept, type KeptMembers, keptStore } from '../../call/kept.js';
import { countValues } from '../../call/progress.js';
import type { Input } from '../../call/session.js';
import { hasLookAlike, readAs } from '../../choice/look-alikes.js';
import { within } from '../../errors/path.js';
import type { Layout } from '../../plan/nodes.js';
import type { Tiers } from '../code/tiers.js';
import { END, type LayoutReader } from '../contract.js';
import { keptAfter } from '../kept.js';
import { assembler, instantiate, type Slots } from './assemble.js';
import { canMerge, deepSteps } from './deep.js';
import { generateReader } from './generated.js';
import { commitLater, merge } from './merge.js';
import { salvager } from './salvage.js';
import { duplicate, type ReadObject, shortCutsOf, stepOf } from './steps.js';
import { unknownMemberReader } from './unknown.js';

export function compileLayoutReader<I extends Input>(layout: Layout, finder: LayoutReader<I>): Tiers<ReadObject<I>> {
  const { recipe, hierarchy } = layout;
  const steps = layout.members.map((member) => stepOf(member, layout, finder));
  const unknown = unknownMemberReader(layout, finder);
  const keepsTag = layout.index === hierarchy.fallback?.index && hierarchy.plan.options.unknownSubtypes === 'keep';
  const { open, next, positional } = finder;
  const shortCuts = shortCutsOf(finder, steps);
  const assemble = assembler(recipe);
  const settles = steps.some(({ settle }) => settle !== undefined);
  const decodesAny = steps.some(({ decodesLater }) => decodesLater);
  const noSlots = steps.map((): unknown => undefined);

  const salvage = salvager(layout, finder, steps, unknown);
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
    commitLater(input, (undo) => (merge(recipe, into, slots, input, undo), attach(into, kept)));
    return into;
  };

  const interpreted = (input: I): object => {
    const progress = input.coreState;
    const { streamed, into: offered } = progress;
    const unknownTag = keepsTag ? progress.unknownTag : undefined;
    const into = offered && (progress.depth === 0 || canMerge(layout, offered)) ? offered : undefined;
    const readers = into && progress.deep ? deepSteps(layout, finder, steps, into) : steps;
    if (offered !== undefined) progress.into = undefined;
    const state = open(input);
    input.enter();
    countValues(progress, steps.length);
    const blank = into ?? instantiate(recipe);
    progress.claim?.(blank, layout.valueKey);
    const slots = noSlots.slice();
    let kept: KeptMembers | undefined;
    let missing = steps.length;
    // Here, unlike in generated code, the engine cannot inline `next`.
    const inOrder = positional === true && state === steps.length;
    const { depth } = progress;
    let count = 0;
    let index = END;
    try {
      let previous = -1;
      // The steps of a deep merge have no short cuts.
      for (let i = 0; i < shortCuts.length && readers === steps; i++) {
        const shortCut = shortCuts[i]!;
        try {
          if ((slots[(index = shortCut.index)] = shortCut.read(input)) === undefined) continue;
        } catch (error) {
          count++;
          throw within(error, steps[index]!.name);
        }
        previous = index;
        count++;
        missing--;
      }
      for (;;) {
        const before = count++;
        index = inOrder ? (before < steps.length ? before : END) : next(input, state, previous, before);
        if (index === END) break;
        if (index < 0) {
          kept = unknown(input, kept, previous);
          continue;
        }
        const step = readers[(previous = index)]!;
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
      if (streamed?.layout === layout && streamed.depth === progress.depth) slots[streamed.index] ??= [];
      for (let i = 0; (missing > 0 ? settles : decodesAny) && i < steps.length; i++) {
        const { settle, decodesLater } = readers[i]!;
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
    } catch (error) {
      throw salvage(input, error, { state, depth, blank, slots, index, count, isMerged: into !== undefined });
    }
  };

  return {
    interpreted,
    generate: () =>
      attaches
        ? interpreted
        : generateReader(layout, finder, steps, { unknown, interpreted, assemble, assembleAttached, salvage }),
  };
}
