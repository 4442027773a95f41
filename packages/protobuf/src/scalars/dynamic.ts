import type { DynamicKind, ScalarName } from '@polywire/core/adapter';
import type { ScalarShape, ScalarType } from '../mapping/shapes.js';
import type { Form } from './form.js';
import { formOf } from './forms.js';

// The fields of t.dynamic. Up to 6 they are those of google.protobuf.Value, so JSON-like data is exactly that message.

export const NULL_VALUE = 1;
export const RECORD = 5;
export const LIST = 6;
export const MAP = 16;

export interface DynamicScalar {
  readonly number: number;
  readonly name: DynamicKind;
  readonly shape: ScalarShape;
  readonly form: Form;
}

function alternative(number: number, name: ScalarName, type: ScalarType): DynamicScalar {
  const shape: ScalarShape = { kind: 'scalar', name, type, group: false, nanoseconds: true };
  return { number, name, shape, form: formOf(shape) };
}

export const dynamicScalars: readonly DynamicScalar[] = [
  alternative(2, 'float64', 'double'),
  alternative(3, 'string', 'string'),
  alternative(4, 'boolean', 'bool'),
  alternative(17, 'int64', 'sint64'),
  alternative(18, 'uint64', 'uint64'),
  alternative(19, 'bytes', 'bytes'),
  alternative(20, 'decimal', 'string'),
  alternative(21, 'date', 'google.protobuf.Timestamp'),
  alternative(22, 'dateTime', 'google.protobuf.Timestamp'),
  alternative(23, 'dateTimeOffset', 'polywire.DateTimeOffset'),
  alternative(24, 'dateOnly', 'int32'),
  alternative(25, 'timeOnly', 'int64'),
  alternative(26, 'timeSpan', 'google.protobuf.Duration'),
];
