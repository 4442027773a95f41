import type { CodecOptions, TypeLike } from '@polywire/core';
import { protoOf } from '@polywire/protobuf/schema';
import protobufjs, { type Enum, type Field, type Reader, type Type } from 'protobufjs';
import type { Listing } from '../../protocol.js';
import { dumpOf, nameNote, remark, type Span, valueNote } from './dump.js';
import type { Line, Piece } from './listing.js';

const [VARINT, FIXED64, DELIMITED, GROUP, END_GROUP] = [0, 1, 2, 3, 4];
/** The wire type of each scalar type. */
const wireTypes: Readonly<Record<string, number | undefined>> = protobufjs.types.basic;

type Scalar = Exclude<keyof typeof protobufjs.types.basic, symbol>;

/** The bytes hold only numbers. The names and types come from the .proto file that Polywire writes for the model. */
export function messageOf(type: TypeLike, options: CodecOptions): Type | undefined {
  try {
    const root = new protobufjs.Root();
    const files = protoOf(type, options);
    const imports = files.flatMap(({ text }) => protobufjs.parse(text, root, { keepCase: true }).imports ?? []);
    for (const file of new Set(imports)) root.addJSON(protobufjs.common.get(file)?.nested ?? {});
    return root.nestedArray.find((declaration) => declaration instanceof protobufjs.Type);
  } catch {
    // The fields of a model that no .proto file describes are shown by number.
    return undefined;
  }
}

export function annotateProtobuf(bytes: Uint8Array, root: Type | undefined): Listing {
  const reader = new protobufjs.Reader(bytes);

  function* fields(message: Type | undefined, limit: number, depth: number): Generator<Span> {
    while (reader.pos < limit) {
      const start = reader.pos;
      const tag = reader.uint32();
      const [number, wireType] = [tag >>> 3, tag & 7];
      const length = wireType === DELIMITED ? reader.uint32() : 0;
      const body = reader.pos;
      const span = (note: Line): Span => ({ start, body, end: reader.pos, depth, note });
      if (wireType === END_GROUP) return yield span([remark('end of group')]);

      const field = message?.fieldsById[number];
      const label: Line = field
        ? [remark(`${number} `), nameNote(field.name), ': ']
        : [remark(`field ${number}`), ': '];
      const type = field && typeOf(field);
      if (wireType === GROUP || (wireType === DELIMITED && type instanceof protobufjs.Type)) {
        const inner = type instanceof protobufjs.Type ? type : undefined;
        const typeNote: Piece = field?.map ? remark('entry') : ['type', inner?.name ?? 'group'];
        // The field that includes a subtype has the name of that type.
        yield span(
          inner && inner.name === field?.name ? [remark(`${number} subtype `), typeNote] : [...label, typeNote],
        );
        yield* fields(inner, wireType === GROUP ? limit : body + length, depth + 2);
        continue;
      }
      const scalar = type instanceof protobufjs.Enum ? 'int32' : (type as Scalar | undefined);
      const constants = type instanceof protobufjs.Enum ? type : undefined;
      if (scalar && wireTypes[scalar] === wireType && wireType !== DELIMITED) {
        yield span([...label, ...read(reader, scalar, constants)]);
      } else if (scalar && wireType === DELIMITED && wireTypes[scalar] !== DELIMITED) {
        yield span([...label, remark('packed')]);
        while (reader.pos < body + length) {
          const from = reader.pos;
          const note = read(reader, scalar, constants);
          yield { start: from, body: from, end: reader.pos, depth: depth + 2, note };
        }
      } else if (wireType === DELIMITED) {
        const content = bytes.subarray(body, (reader.pos += length));
        yield span([...label, ...valueNote(scalar === 'string' ? new TextDecoder().decode(content) : content)]);
      } else {
        yield span([
          ...label,
          ...read(reader, wireType === VARINT ? 'uint64' : wireType === FIXED64 ? 'fixed64' : 'fixed32'),
        ]);
      }
    }
  }

  return dumpOf(bytes, fields(root, bytes.length, 0));
}

/** A map is a repeated message of a key and a value. */
function typeOf(field: Field): Type | Enum | string | undefined {
  const name = field.type in wireTypes ? field.type : undefined;
  const found = name ?? field.parent?.lookup(field.type, [protobufjs.Type, protobufjs.Enum]) ?? undefined;
  if (!(field instanceof protobufjs.MapField)) return found as Type | Enum | string | undefined;
  const entry = new protobufjs.Type('Entry')
    .add(new protobufjs.Field('key', 1, field.keyType))
    .add(new protobufjs.Field('value', 2, field.type));
  return Object.assign(entry, { parent: field.parent });
}

function read(reader: Reader, scalar: Scalar, constants?: Enum): Line {
  const value = reader[scalar]();
  const constant = constants?.valuesById[value as number];
  if (constant !== undefined) return [['keyword', constant]];
  if (typeof value !== 'object' || value instanceof Uint8Array) return valueNote(value);
  const bits = (BigInt(value.high) << 32n) | BigInt(value.low >>> 0);
  return valueNote(value.unsigned ? BigInt.asUintN(64, bits) : bits);
}
