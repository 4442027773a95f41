import { Decimal } from '@polywire/core';
import { instanceToPlain, plainToInstance, Transform, TransformationType, Type } from 'class-transformer';
import * as serializr from 'serializr';
import { z } from 'zod';
import { formats } from '../../formats.js';
import { type Contender, roundTrip, type Subject } from '../contender.js';
import {
  type Class,
  classesIn,
  fieldsOf,
  isList,
  isSubtype,
  type Kind,
  ownFieldsOf,
  plainOf,
  type Scalar,
  subtypesOf,
} from '../model.js';
import { ajvPeers } from './ajv.js';

interface TextCodec {
  encode(value: unknown): string;
  decode(text: string): unknown;
}

/** What JSON has no type for. The peers store it in strings. */
const fromText: { readonly [Name in Scalar]?: (text: string) => unknown } = {
  date: (text) => new Date(text),
  int64: BigInt,
  decimal: (text) => new Decimal(text),
};
const toText = (value: unknown): string => (value instanceof Date ? value.toISOString() : String(value));

/** The value as `JSON.parse` gives it to a peer. */
export function parsedOf(value: unknown): unknown {
  return plainOf(value, (leaf, scalar) => (fromText[scalar] ? toText(leaf) : leaf));
}

/** The value as a peer's program holds it. */
function plainJsonOf(value: unknown): unknown {
  return plainOf(value, (leaf, scalar) => (scalar === 'int64' || scalar === 'decimal' ? toText(leaf) : leaf));
}

export function jsonPeers({ type, value }: Subject): Contender[] {
  return ajvPeers(type, plainJsonOf(value), parsedOf(value));
}

/** The classes that serializr and class-transformer know. Workloads share some. */
const taught = new Set<Class>();

export function jsonOthers({ type, value }: Subject): Contender[] {
  const plain = plainJsonOf(value);
  const parsed = parsedOf(value);
  const typed = plainOf(value, (leaf) => leaf);
  const through = (write: (value: unknown) => unknown, read: (parsed: object) => unknown): TextCodec => ({
    encode: (value: unknown) => JSON.stringify(write(value)),
    decode: (text: string) => read(JSON.parse(text)),
  });

  const zodSchema = zodSchemaOf(type);
  const zod = { encode: JSON.stringify, decode: (text: string) => zodSchema.parse(JSON.parse(text)) };
  for (const each of classesIn(type)) {
    if (taught.has(each)) continue;
    taught.add(each);
    teachSerializr(each);
    teachClassTransformer(each);
  }
  const serializrCodec = through(
    (value) => serializr.serialize(value),
    (parsed) => serializr.deserialize(type, parsed),
  );
  const classTransformer = through(instanceToPlain, (parsed) => plainToInstance(type, parsed));
  // class-transformer leaves its discriminator on the objects that it writes.
  const polywire = formats.json.codec(type);
  const copy = polywire.decode(polywire.encode(value));

  return [
    roundTrip('JSON.parse alone', { encode: JSON.stringify, decode: JSON.parse }, plain, parsed),
    { ...roundTrip('zod', zod, plain, typed), write: undefined },
    roundTrip('serializr', serializrCodec, value),
    roundTrip('class-transformer', classTransformer, copy, value),
  ];
}

const zodScalars: Record<Scalar, z.ZodType> = {
  string: z.string(),
  boolean: z.boolean(),
  int32: z.int32(),
  float64: z.number(),
  date: z.coerce.date(),
  int64: z.coerce.bigint(),
  decimal: z.string().transform((text) => new Decimal(text)),
  guid: z.guid(),
};

export function zodSchemaOf(type: Class, strict = false): z.ZodType {
  const [first, ...others] = subtypesOf(type).map((subtype) => zodSchemaOf(subtype, strict)) as z.ZodObject[];
  if (first) return z.discriminatedUnion('$type', [first, ...others]);
  const schemaOf = (kind: Kind): z.ZodType => {
    if (typeof kind === 'string') return zodScalars[kind];
    return isList(kind) ? z.array(schemaOf(kind[0])) : kind === type ? z.lazy(() => schema) : zodSchemaOf(kind, strict);
  };
  const schema: z.ZodType = (strict ? z.strictObject : z.object)({
    ...(isSubtype(type) && { $type: z.literal(type.name) }),
    ...Object.fromEntries(Object.entries(fieldsOf(type)).map(([name, kind]) => [name, schemaOf(kind)])),
  });
  return schema;
}

function teachSerializr(type: Class): void {
  const schemaOf = (kind: Kind): serializr.PropSchema => {
    if (typeof kind !== 'string') return isList(kind) ? serializr.list(schemaOf(kind[0])) : serializr.object(kind);
    const parse = fromText[kind];
    return parse ? serializr.custom(toText, parse) : serializr.primitive();
  };
  const members = Object.entries(ownFieldsOf(type)).map(([name, kind]) => [name, schemaOf(kind)]);
  serializr.createModelSchema(type, Object.fromEntries(members));
  if (!isSubtype(type)) return;
  const discriminator = {
    isActualType: ({ $type }: { $type?: string }) => $type === type.name,
    storeDiscriminator: (result: { $type?: string }) => void (result.$type = type.name),
  };
  serializr.subSchema(discriminator)(type);
}

function teachClassTransformer(type: Class): void {
  // `Type` asks reflect-metadata for the declared type, which it has no use for here.
  Object.assign(Reflect, { getMetadata: () => undefined });
  for (const [name, kind] of Object.entries(ownFieldsOf(type))) {
    if (typeof kind !== 'string') {
      const target = isList(kind) ? kind[0] : kind;
      const subTypes = subtypesOf(target).map((value) => ({ name: value.name, value }));
      const options = subTypes.length > 0 ? { discriminator: { property: '$type', subTypes } } : {};
      Type(() => target, options)(type.prototype, name);
    } else if (fromText[kind]) {
      Transform(({ obj, type: direction }) =>
        direction === TransformationType.PLAIN_TO_CLASS ? fromText[kind]!(obj[name]) : toText(obj[name]),
      )(type.prototype, name);
    }
  }
}
