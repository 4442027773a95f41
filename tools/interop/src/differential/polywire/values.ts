import { DateOnly, DateTime, DateTimeOffset, Decimal, TimeOnly, TimeSpan } from '@polywire/core';
import type { Change, ClassModel, IntegerType, ObjectValue, Place, ScalarValue, Shape, Value } from '../model.js';
import { bitsOf, EPOCH, LOCAL_MINUTES, TICKS_PER_MILLISECOND } from '../queries.js';
import type { Constructor } from './types.js';

/** The value as a program holds it. */
export function buildValue(
  root: Value,
  shape: Shape,
  classes: ReadonlyMap<ClassModel, Constructor>,
  change: Change,
): unknown {
  const instances = new Map<ObjectValue, object>();

  function object(value: ObjectValue): object {
    if (instances.has(value)) return instances.get(value)!;
    const instance = new (classes.get(value.model)!)();
    instances.set(value, instance);
    for (const [member, held] of value.members) {
      instance[member.name] = build(held, { shape: member.shape, role: 'member', member });
    }
    return instance;
  }

  function build(drawn: Value, place: Place): unknown {
    const value = change(drawn, place);
    const part = (held: Value, shape: Shape, role: Place['role']): unknown => build(held, { ...place, shape, role });
    switch (value.kind) {
      case 'null':
        return null;
      case 'object':
        return object(value);
      case 'sequence': {
        const items = value.items.map((item) => part(item, value.shape.item, 'item'));
        return value.shape.kind === 'set' ? new Set(items) : items;
      }
      case 'map': {
        const { shape } = value;
        return new Map(
          value.entries.map(([key, item]) => [part(key, shape.key, 'key'), part(item, shape.item, 'value')]),
        );
      }
      default:
        return buildScalar(value);
    }
  }

  return build(root, { shape, role: 'root' });
}

export function buildScalar(value: ScalarValue): unknown {
  switch (value.kind) {
    case 'boolean':
      return value.truth;
    case 'integer':
      return integer(value.type, value.number);
    case 'enum':
      return integer(value.model.type, value.number);
    case 'float':
      return value.number;
    case 'decimal':
      return Decimal.fromParts(value.coefficient, value.scale);
    case 'char':
    case 'string':
    case 'guid':
      return value.text;
    case 'bytes':
      return Uint8Array.from(value.bytes);
    case 'date':
      return new Date(Number((value.ticks - EPOCH) / TICKS_PER_MILLISECOND));
    case 'dateTime':
      return new DateTime(value.ticks, value.zone, value.zone === 'local' ? LOCAL_MINUTES : undefined);
    case 'dateTimeOffset':
      return new DateTimeOffset(value.ticks, value.minutes);
    case 'dateOnly':
      return new DateOnly(value.day);
    case 'timeOnly':
      return new TimeOnly(value.ticks);
    case 'timeSpan':
      return new TimeSpan(value.ticks);
  }
}

export function integer(type: IntegerType, number: bigint): number | bigint {
  return bitsOf(type) === 64 ? number : Number(number);
}
