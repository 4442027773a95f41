import type { EnumNode, ScalarName, ScalarNode } from '@polywire/core/adapter';
import type { Place } from './place.js';
import type { ScalarShape, ScalarType } from './shapes.js';

export function scalarShape(node: ScalarNode | EnumNode, place: Place): ScalarShape {
  const { conformant } = place;
  if (node.kind === 'enum') {
    const name = node.integer?.name ?? 'string';
    // As in protobuf-net, no format applies to an enum.
    return { kind: 'scalar', type: typeOf(name, {})!, name, enum: node, group: false, conformant };
  }
  const {
    name,
    scalar: { nanoseconds },
  } = node;
  const { format, compatibilityLevel, includeDateTimeKind, anyLength } = place;
  let type = typeOf(name, place);
  if (type === undefined) {
    const level = format === 'fixed' ? ` at compatibility level ${compatibilityLevel}` : '';
    node.plan.fault(`${place.where}: ${node.scalar.expected} cannot have the format '${format}'${level}`);
    type = typeOf(name, {})!;
  }
  // protobuf-net never writes a decimal as a group.
  const group = format === 'group' && isMessage(type) && name !== 'decimal';
  return { kind: 'scalar', type, name, includeDateTimeKind, group, conformant, anyLength, nanoseconds };
}

/** Nothing for a format that protobuf-net refuses. One that it ignores is ignored here too. */
function typeOf(name: ScalarName, { format, compatibilityLevel = 200 }: Partial<Place>): ScalarType | undefined {
  switch (name) {
    case 'int8':
    case 'int16':
    case 'int32':
    case 'int64': {
      const bits = name === 'int64' ? 64 : 32;
      if (format === 'group') return undefined;
      return format === 'zigzag' ? `sint${bits}` : format === 'fixed' ? `sfixed${bits}` : `int${bits}`;
    }
    case 'uint8':
    case 'uint16':
    case 'uint32':
    case 'uint64': {
      const bits = name === 'uint64' ? 64 : 32;
      if (format === 'group' || format === 'zigzag') return undefined;
      return format === 'fixed' ? `fixed${bits}` : `uint${bits}`;
    }
    case 'date':
    case 'dateTime':
    case 'timeSpan':
      if (format === 'zigzag') return undefined;
      if (format === 'fixed') return compatibilityLevel === 200 ? 'sfixed64' : undefined;
      if (compatibilityLevel === 200) return name === 'timeSpan' ? 'bcl.TimeSpan' : 'bcl.DateTime';
      return name === 'timeSpan' ? 'google.protobuf.Duration' : 'google.protobuf.Timestamp';
    case 'guid':
      return compatibilityLevel < 300 ? 'bcl.Guid' : format === 'fixed' ? 'bytes' : 'string';
    case 'decimal':
      return compatibilityLevel < 300 ? 'bcl.Decimal' : 'string';
    default:
      return INVARIANT[name];
  }
}

const INVARIANT = {
  string: 'string',
  bytes: 'bytes',
  boolean: 'bool',
  char: 'uint32',
  float32: 'float',
  float64: 'double',
  dateOnly: 'int32',
  timeOnly: 'int64',
  dateTimeOffset: 'polywire.DateTimeOffset',
} as const;

export function isMessage(type: ScalarType): boolean {
  return type.includes('.');
}

/** A number, a boolean or a char. */
function isPrimitive({ name }: ScalarShape): boolean {
  return /^(u?int|float|boolean|char)/.test(name);
}

export function isPackable(shape: ScalarShape, { canonical }: Place): boolean {
  return isPrimitive(shape) || (canonical === true && isDayOrTime(shape));
}

/** Whether a zero is left out. protobuf-net has one rule for members, and another for map entries and wrappers. */
export function omitsZero(shape: ScalarShape, role: 'member' | 'entry', { canonical }: Place): boolean {
  const { name, type } = shape;
  if (canonical) return !isMessage(type) && name !== 'decimal';
  if (role === 'entry') return (isPrimitive(shape) && shape.enum === undefined) || isDayOrTime(shape);
  return isPrimitive(shape) || name === 'timeSpan' || name === 'guid' || name === 'decimal';
}

function isDayOrTime({ name }: ScalarShape): boolean {
  return name === 'dateOnly' || name === 'timeOnly';
}
