// Whether a field's type `T` suits a property of type `V`. Each test gives `unknown` if so, and otherwise a type that
// nothing matches and that names both in the compiler's message.

/** `Uint8Array<ArrayBuffer>`, spelled so that compilers before 5.7 read it too. */
export type OwnBytes = ReturnType<Uint8Array['slice']>;

/** `T` with read-only collections, which are as good for writing a document. */
export type Unwritable<T> = T extends readonly (infer Item)[]
  ? Item[] extends T
    ? readonly Unwritable<Item>[]
    : Readonly<T>
  : T extends Map<infer Key, infer Value>
    ? ReadonlyMap<Key, Unwritable<Value>>
    : T extends Set<infer Item>
      ? ReadonlySet<Item>
      : T;

/** `T` as reading gives it: bytes are never shared. */
type Decoded<T> = T extends Uint8Array
  ? T & OwnBytes
  : T extends (infer Item)[]
    ? Item[] extends T
      ? Decoded<Item>[]
      : T
    : T;

/** `readonly Id = 0` has the type `0`, yet holds any number. A union of literals is meant as it stands. */
type Widened<V, Whole = V> = V extends string | number | boolean | bigint
  ? [Whole] extends [V]
    ? ReturnType<V['valueOf']>
    : V
  : V;

export type Disagreement<T, V> = { 'the field type disagrees with the property': { field: T; property: V } };

/** For a property that is written and assigned. The exact test comes first, as only it can judge a type parameter. */
export type Agreement<T, V, Otherwise = Disagreement<T, V>> = [T, V] extends [V, T]
  ? unknown
  : [V, Decoded<T>] extends [Unwritable<T>, Widened<V>]
    ? unknown
    : Otherwise;

/** For a property that is never assigned. */
export type Within<T, V> = [V] extends [T] ? unknown : Disagreement<T, V>;

/** What a `computed` property may hold. */
export type Computed<T> = T | Unwritable<T>;

/** What a property with `fill` may hold. */
export type Fillable<T> = T extends Iterable<infer Item> ? Iterable<Item> : never;
