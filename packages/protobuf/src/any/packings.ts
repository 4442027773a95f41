import { type CodecOptions, t, type TypeLike } from '@polywire/core';
import { protobuf } from '../format.js';
import type { Packing } from '../options.js';
import { joined, varintOf } from '../syntax/bytes.js';
import { DELIMITED, tagOf } from '../syntax/types.js';

export const GOOGLE = 'google.protobuf.';

/** `listed` is the model's type of that name, if it has one. `given` are the options of another format's codec. */
export function packingOf(fullName: string, listed: TypeLike | undefined, given: CodecOptions): Packing | undefined {
  const { limits, generateCode, knownTypes, overrides } = given;
  const options = {
    limits,
    generateCode,
    knownTypes,
    overrides,
    ...(given.unknownMembers === 'ignore' && { unknownMembers: 'ignore' as const }),
  };
  const plain = wellKnown().get(fullName);
  if (plain === undefined) {
    const type = listed ?? standIn(fullName);
    return type && { type, codec: protobuf(type, options) };
  }
  // As a field, each of these types is the message that it stands for.
  const codec = protobuf(t.struct({ value: { type: t.optional(plain), id: 1 } }), {
    ...options,
    conformant: true,
    compatibilityLevel: 240,
  });
  return {
    type: plain,
    codec: {
      decode: (bytes, call) => codec.decode(joined([[tagOf(1, DELIMITED)], varintOf(bytes.length), bytes]), call).value,
      encode(value, call) {
        const field = codec.encode({ value }, call);
        return field.slice(field.findIndex((byte, at) => at > 0 && byte < 128) + 1);
      },
    },
  };
}

/** For a model that has no class for one of these two. */
function standIn(fullName: string): TypeLike | undefined {
  const name = fullName.slice(GOOGLE.length);
  const options = { name, protobuf: { fullName, conformant: true } };
  if (fullName === `${GOOGLE}Empty`) return t.struct({}, options);
  return fullName === `${GOOGLE}FieldMask`
    ? t.struct({ paths: { type: t.list(t.string), id: 1 } }, options)
    : undefined;
}

/** The messages that a model holds as plain values. */
function wellKnown(): Map<string, TypeLike> {
  const collection = { protobuf: { nullWrappedCollection: true } };
  const { float64: Double, float32: Float, int64: Int64, uint64: UInt64, int32: Int32, uint32: UInt32 } = t;
  const wrapped = { Double, Float, Int64, UInt64, Int32, UInt32, Bool: t.boolean, String: t.string, Bytes: t.bytes };
  const types: [string, TypeLike][] = [
    ['Timestamp', t.dateTimeNanos],
    ['Duration', t.timeSpanNanos],
    ['Value', t.dynamic],
    ['Struct', t.record(t.dynamic, collection)],
    ['ListValue', t.list(t.dynamic, collection)],
    ...Object.entries(wrapped).map(([name, type]): [string, TypeLike] => [
      `${name}Value`,
      t.annotate(type, { protobuf: { nullWrappedValue: true } }),
    ]),
  ];
  return new Map(types.map(([name, type]) => [GOOGLE + name, type]));
}
