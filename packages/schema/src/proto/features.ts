import type protobufjs from 'protobufjs';
import type { Protos } from './protos.js';

const EDITIONS = {
  field_presence: 'EXPLICIT',
  enum_type: 'OPEN',
  repeated_field_encoding: 'PACKED',
  message_encoding: 'LENGTH_PREFIXED',
};

type Features = typeof EDITIONS;

/** proto2 and proto3, as the features by which editions describe them. */
const SYNTAXES: Readonly<Record<string, Features>> = {
  proto2: { ...EDITIONS, enum_type: 'CLOSED', repeated_field_encoding: 'EXPANDED' },
  proto3: { ...EDITIONS, field_presence: 'IMPLICIT' },
};

export function featureOf(protos: Protos, object: protobufjs.ReflectionObject, feature: keyof Features): string {
  for (let scope: protobufjs.ReflectionObject | null = object; scope; scope = scope.parent) {
    const value = (scope.options?.features as Partial<Features> | undefined)?.[feature];
    if (value !== undefined) return value;
  }
  return (SYNTAXES[protos.fileOf(object).syntax] ?? EDITIONS)[feature];
}
