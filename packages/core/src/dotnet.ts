// The types that models generated from .NET assemblies need beside `t`.
import { invalidValue } from './errors/wording.js';
import { t } from './model/t.js';
import type { Infer, Type, TypeLike } from './model/type.js';
import { Decimal } from './values/decimal.js';

export { BoxedScalar } from './values/boxed-scalar.js';

/**
 * A reference that C# declares as never null and leaves null at first. .NET does not enforce that, so its documents may
 * hold null there or lack the member. As in C#, the static type does not say so.
 */
export function notNull<X extends TypeLike>(type: X): Type<Infer<X>> {
  return t.nullable(type) as Type<Infer<X>>;
}

/**
 * A member of type `object`, as `t.dynamic` or as a union of what it may hold. Values are written as .NET writes them
 * there, with none of the forms that would tell Polywire their types.
 */
export function boxed<X extends TypeLike>(type: X): Type<Infer<X>> {
  const options = { boxed: true };
  return t.annotate(type, { json: options, msgpack: options, xml: options, bson: options } as object);
}

const isBigInt = (value: unknown): boolean => typeof value === 'bigint';

/** A `BigInteger`, an `Int128` or a `UInt128` as its digits. */
export const bigInteger: Type<bigint> = /* @__PURE__ */ t.convert(t.decimal, {
  is: isBigInt,
  encode: (integer: bigint) => new Decimal(integer),
  decode(decimal) {
    if (decimal.scale > 0) throw invalidValue('an integer', String(decimal));
    return decimal.coefficient;
  },
});

/** A `BigInteger` as `ToByteArray` gives it: in two's complement, with the lowest byte first. */
export const bigIntegerBytes: Type<bigint> = /* @__PURE__ */ t.convert(t.bytes, {
  is: isBigInt,
  encode(integer: bigint) {
    const magnitude = integer < 0n ? ~integer : integer;
    const length = (magnitude.toString(2).length >> 3) + 1;
    const digits = BigInt.asUintN(length * 8, integer)
      .toString(16)
      .padStart(length * 2, '0');
    return Uint8Array.from(digits.match(/../g)!, (pair) => parseInt(pair, 16)).reverse();
  },
  decode(bytes) {
    const digits = Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).reverse();
    return BigInt.asIntN(bytes.length * 8, BigInt(`0x0${digits.join('')}`));
  },
});

/** An alternative of a union that carries its name, as a member with `[XmlChoiceIdentifier]` does. */
export function choice<X extends TypeLike, const Name extends string>(
  type: X,
  name: Name,
): Type<{ name: Name; value: Infer<X> }> {
  return t.convert(type, {
    is: (held) => (held as { name?: unknown } | null)?.name === name,
    encode: ({ value }) => value,
    decode: (value) => ({ name, value }),
  });
}
