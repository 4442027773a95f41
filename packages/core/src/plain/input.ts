import { type Call, Input } from '../call/session.js';
import type { Position } from '../errors/error.js';
import { limitExceeded } from '../errors/limits.js';
import { describe, wrongType } from '../errors/wording.js';
import { isMap } from '../runtime/objects.js';
import type { Forms } from './forms.js';
import { entriesOf, isContainer, isObject } from './tree.js';

/** A value of the tree, with the way that leads to it. */
export interface Place {
  readonly parent: Place | undefined;
  readonly key: unknown;
  /** As the parser gave it. */
  readonly boxed: unknown;
  readonly value: unknown;
}

/** A cursor in a parsed tree. */
export class TreeInput extends Input {
  place: Place;

  constructor(
    call: Call,
    tree: unknown,
    readonly unbox: Forms['unbox'],
    private readonly locate: (path: unknown[]) => Position,
  ) {
    super(call);
    this.place = this.placeOf(undefined, undefined, tree);
  }

  get value(): unknown {
    return this.place.value;
  }

  mark(): Place {
    return this.place;
  }

  reset(mark: unknown): void {
    this.place = mark as Place;
  }

  position(): Position {
    const path = [];
    for (let place = this.place; place.parent; place = place.parent) path.push(place.key);
    return this.locate(path.reverse());
  }

  /** Moves to `place`. */
  at(place: Place): this {
    this.place = place;
    return this;
  }

  /** The items of the array that must be here. */
  items(expected: string, length?: number): Place[] {
    const { value, place } = this;
    if (!Array.isArray(value)) throw wrongType(expected, describe(value));
    if (length !== undefined && value.length !== length) throw wrongType(expected, `${value.length} items`);
    return Array.from(value, (item, index) => this.placeOf(place, index, item));
  }

  /** The members of the object that must be here. One that is `undefined` counts as missing. */
  members(expected: string, length?: number): Place[] {
    const { value, place } = this;
    if (!isObject(value)) throw wrongType(expected, describe(value));
    const entries = entriesOf(value).filter(([, member]) => member !== undefined);
    if (length !== undefined && entries.length !== length) throw wrongType(expected, `${entries.length} members`);
    return entries.map(([key, member]) => this.placeOf(place, key, member));
  }

  /** One member of the object at `place`, if that is an object and has it. */
  member(key: string, place = this.place): Place | undefined {
    const { value } = place;
    if (!isObject(value)) return undefined;
    const member = isMap(value) ? value.get(key) : Object.hasOwn(value, key) ? value[key] : undefined;
    return member === undefined ? undefined : this.placeOf(place, key, member);
  }

  /** The two members that the object here must consist of. */
  both(firstKey: string, secondKey: string): [Place, Place] {
    const expected = `an object of ${firstKey} and ${secondKey}`;
    const members = this.members(expected, 2);
    const [first, second] = [firstKey, secondKey].map((name) => members.find(({ key }) => key === name));
    if (!first || !second) throw wrongType(expected, 'one of other members');
    return [first, second];
  }

  /** Applies the limits to a part that no reader will walk. That is known only when it is met for good. */
  checkLimits(tree: unknown): void {
    if (!isContainer(tree) || this.lookingAhead) return;
    const entries = entriesOf(tree);
    if (entries.length > this.limits.items) throw limitExceeded(this.limits, 'items');
    this.enter();
    for (const [, value] of entries) this.checkLimits(value);
    this.leave();
  }

  private placeOf(parent: Place | undefined, key: unknown, boxed: unknown): Place {
    return { parent, key, boxed, value: this.unbox(boxed) };
  }
}
