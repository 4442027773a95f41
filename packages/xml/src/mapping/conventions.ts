import type { MapNode, Node, ScalarName, TypeInfo } from '@polywire/core/adapter';
import type { XmlName } from '../syntax/index.js';

/** The rules in which .NET's two XML serializers differ. `ambient` is the namespace of the place where a type is used. */
export interface Conventions {
  /** The namespace of a type that has none, where it takes none from its place. */
  readonly namespace: string;
  /** Types keep one namespace wherever they are used, and members go in the order of their names. */
  readonly contracts: boolean;
  /** The options that apply, of those that a field, model or type has. */
  optionsOf<Options extends object>(holder: {
    readonly xml?: Options & { readonly contract?: Options };
  }): Partial<Options>;
  typeName(node: Node, ambient: string): XmlName;
  className(type: TypeInfo, ambient: string): XmlName;
  /** The local name of a map's entries. */
  entryName(node: MapNode): string;
}

/** The scalars that XML Schema has. The two serializers name the others differently. */
export const SCHEMA_TYPES: Readonly<Partial<Record<ScalarName, string>>> = {
  string: 'string',
  boolean: 'boolean',
  int8: 'byte',
  uint8: 'unsignedByte',
  int16: 'short',
  uint16: 'unsignedShort',
  int32: 'int',
  uint32: 'unsignedInt',
  int64: 'long',
  uint64: 'unsignedLong',
  float32: 'float',
  float64: 'double',
  decimal: 'decimal',
  bytes: 'base64Binary',
  date: 'dateTime',
  dateTime: 'dateTime',
};

/** Whether C# holds the type by value, so that a nullable one is a `Nullable<T>`. An enum without a name is a string. */
export function isValueType(node: Node): boolean {
  if (node.kind === 'scalar') return node.name !== 'string' && node.name !== 'bytes';
  return node.kind === 'tuple' || (node.kind === 'enum' && (node.numeric || node.name !== undefined));
}

/** Whether the C# counterpart is `object`, or an interface, which both serializers treat alike. */
export function isOpen(type: TypeInfo): boolean {
  return type.kind === 'interface' || (type.kind === 'union' && !hasName(type));
}

export function hasName(type: TypeInfo): boolean {
  const { name, xml } = type.options as TypeInfo['options'] & { name?: string };
  return type.kind === 'class' || (name ?? xml?.name) !== undefined;
}

/** A struct without a name goes by its tag. */
export function plainName(type: TypeInfo): string {
  return type.kind === 'struct' && !hasName(type) ? String(type.tag) : type.name;
}

/** Fills `{0}`, `{1}` and `{#}` into the name of a generic type. */
export function fillName(pattern: string, typeArguments: readonly string[], hash = ''): string {
  return pattern.replace(/\{(\d+|#)\}/g, (whole, key: string) =>
    key === '#' ? hash : (typeArguments[Number(key)] ?? whole),
  );
}
