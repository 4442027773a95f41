import { type Class, type Infer, PolywireError, t, type TypeLike } from '@polywire/core';
import { compileModel, type Node, quote, type TypeInfo } from '@polywire/core/adapter';
import { protobuf } from '../format.js';
import type { AnyTypes, Packing } from '../options.js';
import { GOOGLE, packingOf } from './packings.js';

/** The members of `google.protobuf.Any`. */
export interface AnyMessage {
  typeUrl: string;
  value: Uint8Array;
}

/** For `holds` on the model of an `Any`: these messages, a codec's `knownTypes`, and Google's well-known types. */
export function anyOf(types: () => readonly TypeLike[]): AnyTypes {
  let listed: ReadonlyMap<string, TypeLike> | undefined;
  return (options) => {
    let known: ReadonlyMap<string, TypeLike> | undefined;
    return (fullName) => {
      listed ??= byFullName(types());
      known ??= byFullName(options.knownTypes ?? []);
      const isListed = !options.onlyKnownTypes || fullName.startsWith(GOOGLE);
      const type = known.get(fullName) ?? (isListed ? listed.get(fullName) : undefined);
      return packingOf(fullName, type, options);
    };
  };
}

/** Wraps a message in a new `Any`. Pass `fullName` if the value is not an instance of a message class. */
export function pack<A extends AnyMessage>(any: new () => A, message: unknown, fullName?: string): A {
  const { name, packing } = fullName === undefined ? ownOf(Object(message).constructor) : heldBy(any, fullName);
  return Object.assign(new any(), { typeUrl: `type.googleapis.com/${name}`, value: packing.codec.encode(message) });
}

/** The message in an `Any`, which must be of a type that its model knows. */
export function unpack(any: AnyMessage): unknown;
/** The message in an `Any`, or `undefined` if it is of another type. */
export function unpack<X extends TypeLike>(any: AnyMessage, type: X): Infer<X> | undefined;
export function unpack(any: AnyMessage, type?: TypeLike): unknown {
  const held = any.typeUrl.slice(any.typeUrl.lastIndexOf('/') + 1);
  const { name, packing } = type === undefined ? heldBy(any.constructor, held) : ownOf(type);
  return name === held ? packing.codec.decode(any.value) : undefined;
}

interface Named {
  readonly name: string;
  readonly packing: Packing;
}

const own = new WeakMap<TypeLike, Named>();
const held = new WeakMap<Class, Map<string, Named>>();

function ownOf(type: TypeLike): Named {
  if (!own.has(type)) {
    const [name] = byFullName([type]).keys();
    if (name === undefined) {
      throw new PolywireError('invalid-model', 'Only a message whose model has a protobuf.fullName can be in an Any');
    }
    own.set(type, { name, packing: { type, codec: protobuf(type) } });
  }
  return own.get(type)!;
}

function heldBy(any: Class, name: string): Named {
  const byName = held.get(any) ?? held.set(any, new Map()).get(any)!;
  if (!byName.has(name)) {
    const packing = messagesOf([any])[0]?.options.protobuf?.holds?.({})(name);
    if (packing === undefined) {
      throw new PolywireError('unknown-subtype', `${any.name} knows no message ${quote(name)}. Pass its class`);
    }
    byName.set(name, { name, packing });
  }
  return byName.get(name)!;
}

function byFullName(types: readonly TypeLike[]): Map<string, TypeLike> {
  const names = messagesOf(types).map((message) => message?.options.protobuf?.fullName);
  return new Map(names.flatMap((name, i) => (name === undefined ? [] : [[name, types[i]!] as const])));
}

/** The outermost message of each type. They are resolved together, because they share most of what they hold. */
function messagesOf(types: readonly TypeLike[]): (TypeInfo | undefined)[] {
  const outermost = (node: Node): TypeInfo | undefined =>
    node.kind === 'object' ? (node.hierarchy.bases[0] ?? node.hierarchy.declared) : undefined;
  return compileModel(t.tuple(types), {}, 'protobuf', (root) =>
    root.kind === 'tuple' ? root.items.map(outermost) : [],
  )();
}
