import type { Dice } from '../dice.js';
import type { Source } from './source.js';

/** The most items that a drawn collection has. */
export const MOST_ITEMS = 3;

/** Which objects may occur twice in a value. */
export type Sharing = 'none' | 'marked classes' | 'all';

/** Draws one value. Its parts must be used in the order in which they are drawn, since later ones refer to earlier. */
export class Sampler {
  /** How many more times a recursive type may contain itself. */
  room = 2;
  private earlier: { readonly type: Source; readonly id: number }[] = [];
  private readonly reused = new Set<number>();
  private ids = 0;

  constructor(
    readonly dice: Dice,
    /** Whether the value must reach every part of the model: then nothing is null, missing or empty. */
    readonly full: boolean,
    private readonly sharing: Sharing = 'none',
  ) {}

  /** Whether to take a way that leaves a part of the model out. */
  skips(): boolean {
    return !this.full && this.dice.oneIn(3);
  }

  /** The first option is the one that holds the rest of the model. */
  branch<T>(options: readonly T[]): T {
    return this.full ? options[0]! : this.dice.pick(options);
  }

  several<T>(draw: () => T): T[] {
    const count = this.skips() ? 0 : 1 + this.dice.below(this.ids > 12 ? 1 : MOST_ITEMS);
    return Array.from({ length: count }, draw);
  }

  /** A new object, or an earlier one of the same type. */
  shared(type: Source, draw: () => Source, marked = false): Source {
    return this.reuse(type, marked) ?? this.remember(type, (label) => label + draw(), false);
  }

  /** The same for an object that its own members may refer to. `label` goes before the expression that creates it. */
  cyclic(type: Source, draw: (label: Source) => Source, marked: boolean): Source {
    return this.reuse(type, marked) ?? this.remember(type, draw, true);
  }

  /** Draws a value that shares nothing with the rest. */
  apart(draw: () => Source): Source {
    const outside = this.earlier;
    this.earlier = [];
    const value = draw();
    this.earlier = outside;
    return value;
  }

  /** Names the objects that were used again. */
  finish(value: Source): Source {
    return value.replace(/«(\d+)»/g, (_, id) => (this.reused.has(Number(id)) ? `$[${id}] = ` : ''));
  }

  private reuse(type: Source, marked: boolean): Source | undefined {
    const allowed = this.sharing === 'all' || (this.sharing === 'marked classes' && marked);
    const candidates = this.earlier.filter((each) => each.type === type);
    if (!allowed || candidates.length === 0 || this.dice.oneIn(2)) return undefined;
    const { id } = this.dice.pick(candidates);
    this.reused.add(id);
    return `$[${id}]`;
  }

  private remember(type: Source, draw: (label: Source) => Source, early: boolean): Source {
    const id = this.ids++;
    if (early) this.earlier.push({ type, id });
    const value = draw(`«${id}»`);
    if (!early) this.earlier.push({ type, id });
    return value;
  }
}
