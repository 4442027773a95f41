import { type Decimal, defaultLimits, t, type Type, type TypeFormats } from '@polywire/core';
import { dynamicKindOf, type Scalar, type ScalarName, scalars } from '@polywire/core/adapter';

// The types of XML Schema that need more than `t` has to pass through every format.

/** An `xs:decimal` or `xs:integer`, which may be longer than .NET's. A module that uses it needs no other format installed. */
export const xmlDecimal: Type<Decimal> = /* @__PURE__ */ t.annotate(t.decimal, {
  protobuf: { anyLength: true },
} as TypeFormats);

/** A scalar that `t.dynamic` would not carry through every format, as its type and its text. */
interface Boxed {
  readonly 'xsi:type': ScalarName;
  readonly text: string;
}

/** The content of an `xs:anyType`: `t.dynamic`, whose decimals, dates and the like keep their types in every format. */
export const xmlAnyType: Type<unknown> = /* @__PURE__ */ t.annotate(
  /* @__PURE__ */ t.convert(t.dynamic, { encode: boxed, decode: unboxed }),
  { xml: { dataType: 'anyType' } },
);

function boxed(value: unknown): unknown {
  if (typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value)) return value;
  const kind = dynamicKindOf(value);
  return isScalarName(kind) ? ({ 'xsi:type': kind, text: scalarOf(kind).format(value) } satisfies Boxed) : value;
}

export function unboxed(stored: unknown): unknown {
  const { 'xsi:type': kind, text, ...rest } = (typeof stored === 'object' ? (stored ?? {}) : {}) as Partial<Boxed>;
  const isBoxed = isScalarName(kind) && typeof text === 'string' && Object.keys(rest).length === 0;
  return isBoxed ? scalarOf(kind).parse(text, { limits: defaultLimits, allowLoss: [] }) : stored;
}

function isScalarName(name: unknown): name is ScalarName {
  return typeof name === 'string' && Object.hasOwn(scalars, name);
}

function scalarOf(name: ScalarName): Scalar {
  return scalars[name];
}
