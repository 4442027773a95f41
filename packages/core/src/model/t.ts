import { PolywireError } from '../errors/error.js';
import type { FineScalarName, ScalarName, ScalarValues } from '../values/scalars.js';
import { checkOptions, expectKind, kindOf } from './arguments.js';
import {
  type KeyLookup,
  lookupConverter,
  namedConverter,
  recordConverter,
  setConverter,
  stackConverter,
} from './converters.js';
import { fieldsOf, type FieldSpecs, type FieldTypes } from './define.js';
import { enumTable, interfaceTable, modelTable, unionTable } from './option-tables.js';
import type { Converter, EnumOptions, InterfaceOptions, ModelOptions, TypeFormats, UnionOptions } from './options.js';
import { type Definition, register } from './registry.js';
import {
  type Class,
  type EnumSource,
  type Infer,
  type InterfaceType,
  type Type,
  type TypeLike,
  typeOf,
} from './type.js';

type IsOptional<T> = unknown extends T ? false : undefined extends T ? true : false;
type Flat<T> = { [K in keyof T]: T[K] } & {};
type StructOf<Types> = Flat<
  { -readonly [K in keyof Types as IsOptional<Infer<Types[K]>> extends true ? never : K]: Infer<Types[K]> } & {
    -readonly [K in keyof Types as IsOptional<Infer<Types[K]>> extends true ? K : never]?: Infer<Types[K]>;
  }
>;
type EnumKey<E> = E extends readonly (infer Name extends string)[] ? Name : keyof E & string;
type EnumValue<E> = E extends readonly (infer Name)[] ? Name : E[number extends keyof E ? keyof E & string : keyof E];

function scalar<Name extends ScalarName>(name: Name, fine?: FineScalarName): Type<ScalarValues[Name]> {
  return typeOf({ kind: 'scalar', name, ...(fine && { fine }) });
}

function annotate<X extends TypeLike>(maker: string, type: X, options: TypeFormats | undefined): Type<Infer<X>> {
  if (options === undefined) return type as Type<Infer<X>>;
  checkOptions(`t.${maker}`, options, {});
  return typeOf({ kind: 'annotated', type, options });
}

function convert<X extends TypeLike, T>(type: X, converter: Converter<T, Infer<X>>): Type<T> {
  expectKind('encode in t.convert', converter?.encode, 'function');
  expectKind('decode in t.convert', converter.decode, 'function');
  return typeOf({ kind: 'converted', type, converter: converter as Converter<unknown, unknown> });
}

function items<T>(collection: 'list' | 'set' | 'stack', item: TypeLike, options: TypeFormats | undefined): Type<T[]> {
  return annotate(collection, typeOf<T[]>({ kind: 'list', item, collection }), options);
}

function map<K extends TypeLike, V extends TypeLike>(
  key: K,
  value: V,
  options?: TypeFormats,
): Type<Map<Infer<K>, Infer<V>>> {
  return annotate('map', typeOf<Map<Infer<K>, Infer<V>>>({ kind: 'map', key, value }), options);
}

function tuple<const X extends readonly TypeLike[]>(...items: X): Type<{ -readonly [I in keyof X]: Infer<X[I]> }>;
function tuple<const X extends readonly TypeLike[]>(items: X): Type<{ -readonly [I in keyof X]: Infer<X[I]> }>;
function tuple(...items: unknown[]): Type {
  return typeOf({ kind: 'tuple', items: items.flat() as TypeLike[] });
}

function union<const X extends readonly TypeLike[]>(...types: X): Type<Infer<X[number]>>;
function union<const X extends readonly TypeLike[]>(types: X, options?: UnionOptions): Type<Infer<X[number]>>;
function union(...given: unknown[]): Type {
  const [types, options = {}] = (Array.isArray(given[0]) ? given : [given]) as [TypeLike[], UnionOptions?];
  if (types.some((type) => kindOf(type) === 'object')) {
    throw new PolywireError('invalid-model', 'With options, t.union takes its types in an array: t.union([A, B], {…})');
  }
  checkOptions('t.union', options, unionTable);
  return typeOf({ kind: 'union', types, options });
}

function enumeration<T>(maker: 'enum' | 'flags', source: EnumSource, options: EnumOptions): Type<T> {
  expectKind(`the values of t.${maker}`, source, 'array or object');
  checkOptions(`t.${maker}`, options, enumTable);
  return typeOf({ kind: 'enum', source, flags: maker === 'flags', options });
}

/** The types of the model. */
export const t = {
  string: scalar('string'),
  /** A string of one UTF-16 unit. */
  char: scalar('char'),
  boolean: scalar('boolean'),
  int8: scalar('int8'),
  uint8: scalar('uint8'),
  int16: scalar('int16'),
  uint16: scalar('uint16'),
  int32: scalar('int32'),
  uint32: scalar('uint32'),
  int64: scalar('int64'),
  uint64: scalar('uint64'),
  float32: scalar('float32'),
  float64: scalar('float64'),
  decimal: scalar('decimal'),
  bytes: scalar('bytes'),
  /** A hyphenated string, read in lower case. */
  guid: scalar('guid'),
  /** An instant to the millisecond. A time without a zone is read as UTC. */
  date: scalar('date'),
  dateTime: scalar('dateTime'),
  dateTimeOffset: scalar('dateTimeOffset'),
  dateOnly: scalar('dateOnly'),
  timeOnly: scalar('timeOnly'),
  timeSpan: scalar('timeSpan'),
  /** A `dateTime` to the nanosecond, as Go and Java have it. */
  dateTimeNanos: scalar('dateTime', 'dateTimeNanos'),
  timeSpanNanos: scalar('timeSpan', 'timeSpanNanos'),
  /** A day with or without a zone, as the `DateTime` of its midnight. */
  isoDate: scalar('dateTime', 'isoDate'),
  /** A time of day with or without a zone, as a `DateTime` on 0001-01-01. */
  isoTime: scalar('dateTime', 'isoTime'),
  /** Whatever the document holds, as scalars, arrays, plain objects and maps. */
  dynamic: typeOf<unknown>({ kind: 'dynamic' }),

  list<X extends TypeLike>(item: X, options?: TypeFormats): Type<Infer<X>[]> {
    return items('list', item, options);
  },

  set<X extends TypeLike>(item: X, options?: TypeFormats): Type<Set<Infer<X>>> {
    return convert(items('set', item, options), setConverter) as Type<Set<Infer<X>>>;
  },

  /** An array whose top is its last item. Documents list the top first. */
  stack<X extends TypeLike>(item: X, options?: TypeFormats): Type<Infer<X>[]> {
    return convert(items('stack', item, options), stackConverter) as Type<Infer<X>[]>;
  },

  /** A list in one string: `1,2,3`. A space as the separator stands for any white space. */
  separated<X extends TypeLike>(item: X, separator: string): Type<Infer<X>[]> {
    expectKind('the separator of t.separated', separator, 'string');
    return typeOf({ kind: 'separated', item, separator });
  },

  /** A `Map`, keyed by a scalar or an enum. With a tuple of these as its key, it is stored as a list of pairs. */
  map,

  /** A plain object used as a dictionary. */
  record<X extends TypeLike>(value: X, options?: TypeFormats): Type<Record<string, Infer<X>>> {
    const entries = annotate('record', map(scalar('string'), value as TypeLike), options);
    return convert(entries, recordConverter) as Type<Record<string, Infer<X>>>;
  },

  /** An array with a type for each position. */
  tuple,

  /** Any one of the given types. Objects are told apart by a discriminator, or else by their members. */
  union,

  enum<const E extends EnumSource>(source: E, options: EnumOptions<EnumKey<E>> = {}): Type<EnumValue<E>> {
    return enumeration('enum', source, options);
  },

  /** Any combination of the bits in a numeric enum. */
  flags<const E extends Readonly<Record<string, string | number | bigint>>>(
    source: E,
    options: EnumOptions<EnumKey<E>> = {},
  ): Type<E[keyof E] extends bigint ? bigint : number> {
    return enumeration('flags', source, options);
  },

  /** Exactly this string. */
  literal<const Value extends string>(value: Value): Type<Value> {
    expectKind('t.literal', value, 'string');
    return enumeration('enum', [value], {});
  },

  nullable<X extends TypeLike>(type: X): Type<Infer<X> | null> {
    return typeOf({ kind: 'nullable', type });
  },

  /** A member that may be missing. */
  optional<X extends TypeLike>(type: X): Type<Infer<X> | undefined> {
    return typeOf({ kind: 'optional', type });
  },

  /** For a type that is not defined yet, such as a class inside itself. */
  lazy<X extends TypeLike>(get: () => X): Type<Infer<X>> {
    expectKind('t.lazy(() => type)', get, 'function');
    let type: X | undefined;
    return typeOf({ kind: 'lazy', get: () => (type ??= get()) });
  },

  /** A plain object with these members. */
  struct<Types extends FieldTypes>(
    fields: FieldSpecs<Types, NoInfer<StructOf<Types>>>,
    options: ModelOptions<NoInfer<StructOf<Types>>> = {},
  ): Type<StructOf<Types>> {
    expectKind('the fields of t.struct', fields, 'object');
    checkOptions('t.struct', options, modelTable);
    const definition: Definition = {
      kind: 'struct',
      name: undefined,
      options: options as ModelOptions,
      fields: fieldsOf(fields),
    };
    return typeOf({ kind: 'object', definition: options.implements ? register(definition) : definition });
  },

  /** A token for the TypeScript interface `T`. Its subtypes are the classes that list it under `implements`. */
  interface<T extends object>(name: string, options: InterfaceOptions = {}): InterfaceType<T> {
    expectKind('the name of t.interface', name, 'string');
    checkOptions('t.interface', options, interfaceTable);
    const { extends: bases = [], ...rest } = options;
    const definition = register({ kind: 'interface', name, options: { ...rest, implements: bases }, fields: [] });
    return {
      ...typeOf<T>({ kind: 'object', definition }),
      as(identity) {
        checkOptions(`${name}.as`, identity, { id: modelTable.id, tag: modelTable.tag });
        return typeOf({ kind: 'object', definition, identity });
      },
    };
  },

  /** A type parameter of a generic class, by position: `@field(t.param<T>(0))`. */
  param<T = unknown>(index = 0): Type<T> {
    expectKind('the position of t.param', index, 'number');
    return typeOf({ kind: 'param', index });
  },

  /** A generic class with its type arguments: `t.generic(Box<Circle>, Circle)`. */
  generic<X extends TypeLike>(type: X, ...typeArguments: TypeLike[]): Type<Infer<X>> {
    return typeOf({ kind: 'generic', type, arguments: typeArguments });
  },

  /** Writes any instance of the class as just that class: its members only, and no type tag. */
  asDeclared<X extends Class | Type<object>>(type: X): Type<Infer<X>> {
    return typeOf({ kind: 'asDeclared', type });
  },

  /** A value that is stored as another type. */
  convert,

  /** One of the values in a table, such as functions, stored by its name. */
  named<const Table extends Readonly<Record<string, unknown>>>(table: Table): Type<Table[keyof Table]> {
    return convert(scalar('string'), namedConverter(table)) as Type<Table[keyof Table]>;
  },

  /** An object that is stored elsewhere; the document holds only its key. */
  reference<X extends TypeLike, T>(key: X, lookup: KeyLookup<T, Infer<X>>): Type<T> {
    return convert(key, lookupConverter(lookup));
  },

  /** Attaches per-format options to a type that has no field of its own, such as the item of a list. */
  annotate<X extends TypeLike>(type: X, options: TypeFormats): Type<Infer<X>> {
    return annotate('annotate', type, options);
  },
} as const;
