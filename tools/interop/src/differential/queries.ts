import type { ClassModel, IntegerType, Member, Model, ScalarValue, Shape, Value } from './model.js';

export const TICKS_PER_MILLISECOND = 10_000n;
export const TICKS_PER_MINUTE = 600_000_000n;
export const TICKS_PER_DAY = 864_000_000_000n;
export const EPOCH = 719_162n * TICKS_PER_DAY;
export const LAST_TICK = 3_652_059n * TICKS_PER_DAY - 1n;
/** The harness pins local time on both sides. */
export const LOCAL_MINUTES = 120;
export const EMPTY_GUID = '00000000-0000-0000-0000-000000000000';

export function bitsOf(type: IntegerType): number {
  return Number(/\d+/.exec(type));
}

export function isSigned(type: IntegerType): boolean {
  return type.startsWith('int');
}

export function nonNull(shape: Shape): Shape {
  return shape.kind === 'nullable' ? shape.inner : shape;
}

/** The type of a collection's items or a map's values. */
export function itemOf(shape: Shape): Shape | undefined {
  const collection = nonNull(shape);
  return 'item' in collection ? collection.item : undefined;
}

export function isValueType(shape: Shape): boolean {
  return shape.kind === 'nullable'
    ? isValueType(shape.inner)
    : !('item' in shape) && !['object', 'string', 'bytes'].includes(shape.kind);
}

/** The shape and all shapes within it, short of the members of classes. */
export function partsOf(shape: Shape): Shape[] {
  const inner = [...('key' in shape ? [shape.key] : []), ...('item' in shape ? [shape.item] : [])];
  return [shape, ...(shape.kind === 'nullable' ? [shape.inner] : inner).flatMap(partsOf)];
}

/** The class and its bases, the outermost base first. */
export function chainOf(model: ClassModel): ClassModel[] {
  return [...(model.base ? chainOf(model.base) : []), model];
}

export function allMembersOf(model: ClassModel): Member[] {
  return chainOf(model).flatMap(({ members }) => members);
}

/** The type and all that derive from it. */
export function familyOf(model: ClassModel): ClassModel[] {
  return [...new Set([model, ...model.subtypes.flatMap(familyOf)])];
}

export function concreteSubtypesOf(model: ClassModel): ClassModel[] {
  return familyOf(model).filter((found) => found !== model && found.form === 'concrete');
}

export function classesOf({ classes }: Model): ClassModel[] {
  return classes.filter(({ form }) => form !== 'interface');
}

export function membersOf({ classes }: Model): Member[] {
  return classes.flatMap(({ members }) => members);
}

export function isEmpty(value: Value): boolean {
  return (
    (value.kind === 'sequence' && value.items.length === 0) || (value.kind === 'map' && value.entries.length === 0)
  );
}

/** Whether the value is C#'s `default` for a value type. */
export function isZero(value: Value): boolean {
  const parts: Record<string, unknown> = { ...value };
  const { number, coefficient, ticks, day, truth } = parts;
  if (value.kind === 'char' || value.kind === 'guid') return value.text === '\0' || value.text === EMPTY_GUID;
  return Number(number ?? coefficient ?? ticks ?? day ?? truth) === 0;
}

/** Whether C# takes the value for zero although it can be told from it: `-0.0` and `0.00m`. */
export function isUnusualZero(value: Value): boolean {
  if (value.kind === 'decimal') return value.coefficient === 0n && value.scale > 0;
  return value.kind === 'float' && Object.is(value.number, -0);
}

/** C#'s `default`, for the types whose members are commonly left out at that value. */
export function zeroOf(shape: Shape): ScalarValue | { readonly kind: 'null' } | undefined {
  switch (shape.kind) {
    case 'nullable':
      return { kind: 'null' };
    case 'boolean':
      return { kind: 'boolean', truth: false };
    case 'integer':
    case 'enum':
      return { ...shape, number: 0n };
    case 'float':
      return { ...shape, number: 0 };
    case 'decimal':
      return { kind: 'decimal', coefficient: 0n, scale: 0 };
    case 'guid':
      return { kind: 'guid', text: EMPTY_GUID };
    case 'timeSpan':
      return { kind: 'timeSpan', ticks: 0n };
    default:
      return undefined;
  }
}
