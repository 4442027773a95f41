import type { ClassModel, FloatType, IntegerType, plainKinds, Shape } from '../model.js';

export const keywords: Record<IntegerType | FloatType | (typeof plainKinds)[number], string> = {
  int8: 'sbyte',
  uint8: 'byte',
  int16: 'short',
  uint16: 'ushort',
  int32: 'int',
  uint32: 'uint',
  int64: 'long',
  uint64: 'ulong',
  float32: 'float',
  float64: 'double',
  boolean: 'bool',
  decimal: 'decimal',
  char: 'char',
  string: 'string',
  guid: 'Guid',
  bytes: 'byte[]',
  date: 'DateTime',
  dateTime: 'DateTime',
  dateTimeOffset: 'DateTimeOffset',
  dateOnly: 'DateOnly',
  timeOnly: 'TimeOnly',
  timeSpan: 'TimeSpan',
};

/** `parameter` is the shape that is spelled `T`. */
export function typeName(shape: Shape, parameter?: Shape): string {
  if (shape === parameter) return 'T';
  const of = (part: Shape): string => typeName(part, parameter);
  switch (shape.kind) {
    case 'nullable':
      return `${of(shape.inner)}?`;
    case 'list':
      return `List<${of(shape.item)}>`;
    case 'array':
      return `${of(shape.item)}[]`;
    case 'set':
      return `HashSet<${of(shape.item)}>`;
    case 'stack':
      return `Stack<${of(shape.item)}>`;
    case 'map':
      return `Dictionary<${of(shape.key)}, ${of(shape.item)}>`;
    case 'object':
      return className(shape.model);
    case 'enum':
      return shape.model.name;
    case 'integer':
    case 'float':
      return keywords[shape.type];
    default:
      return keywords[shape.kind];
  }
}

export function className({ name, argument }: ClassModel): string {
  return argument ? `${name}<${typeName(argument)}>` : name;
}

export function typeOf(model: ClassModel): string {
  return `typeof(${className(model)})`;
}

export function quote(text: string, mark = '"'): string {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return mark + text.replace(/[^ -~]|["'\\]/g, escape) + mark;
}

/** `Name = value` for each that is set. Strings are taken as code, so text needs `quote`. */
export function assignments(values: Readonly<Record<string, string | number | boolean | undefined>>): string[] {
  return Object.entries(values).flatMap(([name, value]) => (value === undefined ? [] : [`${name} = ${value}`]));
}

/** An attribute whose named arguments are text, numbers or booleans, after positional ones given as code. */
export function attribute(
  name: string,
  named: Readonly<Record<string, string | number | boolean | undefined>>,
  ...positional: readonly (string | number)[]
): string {
  const literals = Object.entries(named).map(
    ([key, value]) => [key, typeof value === 'string' ? quote(value) : value] as const,
  );
  return `${name}(${[...positional, ...assignments(Object.fromEntries(literals))].join(', ')})`;
}
