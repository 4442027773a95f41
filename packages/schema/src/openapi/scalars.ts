import type { ScalarName } from '@polywire/core/adapter';
import { scalar, STRING, type TypeDraft } from '../draft/draft.js';
import { type Generator, isPlainDouble, isTypePattern, PATTERNS } from './generators.js';
import type { Schema } from './schema.js';
import type { Types } from './types.js';

const SPELLED = new Map<unknown, ScalarName>([
  ['uuid', 'guid'],
  ['guid', 'guid'],
  ['byte', 'bytes'],
  ['base64', 'bytes'],
  ['char', 'char'],
  ['date', 'dateOnly'],
  ['date-span', 'timeSpan'],
  ['time-span', 'timeSpan'],
]);
const INTEGER_FORMAT = /^u?int(8|16|32|64)$/;

export function numberOf(schema: Schema, { generator, hidesDecimals }: Types): ScalarName {
  const format = String(schema.get('format'));
  if (INTEGER_FORMAT.test(format)) return format as ScalarName;
  if (format === 'decimal' || schema.get('pattern') === PATTERNS.decimal) return 'decimal';
  if (schema.types.includes('integer') && !schema.types.includes('number')) return integerOf(schema, generator);
  // Only a decimal holds both.
  if (hidesDecimals && isPlainDouble(schema)) return 'decimal';
  // Other servers say `float` of numbers that have more digits.
  return format === 'float' && generator ? 'float32' : 'float64';
}

function integerOf(schema: Schema, generator: Generator | undefined): ScalarName {
  const format = schema.get('format');
  if (format === 'byte') return 'uint8';
  // This is all that ASP.NET says of an enum.
  if (format === undefined && generator === 'asp-net') return 'int32';
  const limit = (name: string): unknown => schema.get(name.toLowerCase()) ?? schema.get(`exclusive${name}`);
  const bounds = (schema.values?.filter((value) => value !== null) ?? ['Minimum', 'Maximum'].map(limit)).map(Number);
  if (bounds.every((bound) => bound >= -(2 ** 31) && bound < 2 ** 31)) return 'int32';
  return bounds.every((bound) => bound >= 0) && bounds.some((bound) => bound > 2 ** 63) ? 'uint64' : 'int64';
}

/** Whether the strings that it allows are numbers in quotes. */
export function quotesNumbers(schema: Schema): boolean {
  const format = String(schema.get('format'));
  return (
    schema.types.includes('string') &&
    (INTEGER_FORMAT.test(format) ||
      format === 'decimal' ||
      (schema.types.length > 1 && (/^(float|double)$/.test(format) || isTypePattern(schema.get('pattern')))))
  );
}

export function stringOf(schema: Schema, generator: Generator | undefined): TypeDraft {
  const format = schema.get('format') ?? schema.get('contentEncoding');
  if (format === 'date-time') return { kind: 'scalar', name: 'dateTime', nanoseconds: !generator };
  if (format === 'time') return generator ? scalar('timeOnly') : { kind: 'scalar', name: 'dateTime', iso: 'time' };
  // Elsewhere a duration may have months, which have no fixed length.
  if ((format === 'duration' && generator) || schema.get('pattern') === PATTERNS.timeSpan) return scalar('timeSpan');
  return SPELLED.has(format) ? scalar(SPELLED.get(format)!) : STRING;
}
