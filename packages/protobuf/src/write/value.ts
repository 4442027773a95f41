import { Decimal } from '@polywire/core';
import { describe, type DynamicKind, dynamicKindOf, dynamicText, requireLoss, wrongType } from '@polywire/core/adapter';
import type { ProtobufOutput } from '../syntax/output.js';

/** A dynamic value as one of the kinds that `google.protobuf.Value` has. Its parts are converted in their turn. */
export function asGoogleValue(value: unknown, output: ProtobufOutput): unknown {
  const kind = dynamicKindOf(value);
  switch (kind) {
    case 'null':
    case 'boolean':
    case 'string':
    case 'int32':
    case 'float64':
    case 'list':
    case 'record':
      return value;
    case 'int64':
    case 'uint64':
    case 'decimal':
      return asDouble(value as bigint | Decimal, output);
    case 'map':
      return asRecord(value as Map<unknown, unknown>, output);
    default:
      return dynamicText(value, kind, output);
  }
}

/** A double stands for its shortest digits, and a whole one for its exact value too. */
function asDouble(value: bigint | Decimal, output: ProtobufOutput): number {
  const digits = String(value).replace(/(\.\d*[1-9])0+$|\.0+$/, '$1');
  const double = Number(digits);
  const spellings = Number.isFinite(double) ? [new Decimal(double), Number.isInteger(double) && BigInt(double)] : [];
  if (double !== 0 ? !spellings.some((spelling) => String(spelling) === digits) : /[1-9]/.test(digits)) {
    requireLoss(output, 'dynamic-type', `A Value holds a double, which would round ${value}. Store it as a string`);
  }
  return double;
}

function asRecord(map: Map<unknown, unknown>, output: ProtobufOutput): object {
  const textOf = (key: unknown, kind: DynamicKind): string => {
    if (kind === 'null' || kind === 'list' || kind === 'record' || kind === 'map') {
      throw wrongType('a scalar as a key', describe(key));
    }
    return kind === 'string' ? (key as string) : dynamicText(key, kind, output);
  };
  const record = Object.fromEntries([...map].map(([key, value]) => [textOf(key, dynamicKindOf(key)), value]));
  if (Object.keys(record).length < map.size) throw wrongType('keys that differ as text', 'two that do not');
  return record;
}
