import { type Call, Input } from '../call/session.js';
import type { Position } from '../errors/error.js';
import { limitExceeded } from '../errors/limits.js';
import { describe, wrongType } from '../errors/wording.js';
import { isMap, isPlainObject } from '../runtime/objects.js';
import { detached } from '../text/cutter.js';
import type { Forms } from './forms.js';
import { entriesOf, isContainer, isObject } from './tree.js';

/** A value of the tree, with the way that leads to it. One place can step through all the parts of its parent. */
export class Place {
  key: unknown = undefined;
  /** As the parser gave it. */
  boxed: unknown = undefined;
  value: unknown = undefined;
  /** How many of the parts it has been at. */
  passed = 0;

  constructor(
    readonly parent: Place | undefined,
    /** The plain object to step through. Generated code needs no list of its members. */
    readonly object?: Readonly<Record<string, unknown>>,
    /** The parts to step through. An array has no keys. */
    public keys?: readonly unknown[],
    public values?: readonly unknown[],
  ) {}

  /** Lists the members of the object, unless that is done. */
  listed(): Listed {
    this.keys ??= Object.keys(this.object!);
    this.values ??= Object.values(this.object!);
    return this as Listed;
  }
}

type Listed = Place & Record<'keys' | 'values', readonly unknown[]>;

/** A cursor in a parsed tree. */
export class TreeInput extends Input {
  place: Place;
  /** The result of `object` for the object here, where that was needed to find its tag. */
  opened: Place | undefined = undefined;

  constructor(
    call: Call,
    tree: unknown,
    private readonly ownUnbox: Forms['unbox'],
    /** The tree's strings may be views of a document that is too large to keep alive. */
    private readonly detaches: boolean,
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
    // A place that has yet to take its first step stands for its parent.
    for (let place = this.place; place.parent; place = place.parent) if (place.key !== undefined) path.push(place.key);
    return this.locate(path.reverse());
  }

  /** The plain value that the parser's stands for. */
  unbox(boxed: unknown): unknown {
    const { ownUnbox } = this;
    const value = ownUnbox === undefined ? boxed : ownUnbox(boxed);
    return this.detaches && typeof value === 'string' ? detached(value) : value;
  }

  /** Moves to `place`. */
  at(place: Place): this {
    this.place = place;
    return this;
  }

  /** Moves to a part of `place.parent`, and takes `place` along. */
  step(place: Place, key: unknown, boxed: unknown): this {
    return this.at(this.fill(place, key, boxed));
  }

  /** The array that must be here. */
  array(expected: string): readonly unknown[] {
    const { value } = this;
    if (!Array.isArray(value)) throw wrongType(expected, describe(value));
    return value;
  }

  /** A place to `step` through the members of the object that must be here. */
  object(expected: string): Place {
    const { value, place } = this;
    if (isPlainObject(value)) return new Place(place, value);
    if (!isMap(value)) throw wrongType(expected, describe(value));
    return new Place(place, undefined, [...value.keys()], [...value.values()]);
  }

  /** The items of the array that must be here. */
  items(expected: string, length?: number): Place[] {
    const { place } = this;
    const value = this.array(expected);
    if (length !== undefined && value.length !== length) throw wrongType(expected, `${value.length} items`);
    return Array.from(value, (item, index) => this.placeOf(place, index, item));
  }

  /** The members of the object that must be here. One that is `undefined` counts as missing. */
  members(expected: string, length?: number): Place[] {
    const { parent, keys, values } = this.object(expected).listed();
    const members = keys
      .map((key, i) => this.placeOf(parent, key, values[i]))
      .filter(({ boxed }) => boxed !== undefined);
    if (length !== undefined && members.length !== length) throw wrongType(expected, `${members.length} members`);
    return members;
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
    return this.fill(new Place(parent), key, boxed);
  }

  private fill(place: Place, key: unknown, boxed: unknown): Place {
    place.key = key;
    place.boxed = boxed;
    place.value = this.unbox(boxed);
    return place;
  }
}
