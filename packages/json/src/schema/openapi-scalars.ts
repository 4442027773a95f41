import type { ScalarName, ScalarNode } from '@polywire/core/adapter';
import { isNumeric } from '../mapping/forms.js';
import type { JsonForms } from '../options.js';
import type { JsonSchema } from './keywords.js';
import { leafSchema, numbersOf, textSchema } from './scalars.js';

const FORMATS: Readonly<Partial<Record<ScalarName, string>>> = {
  int32: 'int32',
  int64: 'int64',
  uint64: 'uint64',
  float32: 'float',
  float64: 'double',
  decimal: 'decimal',
  guid: 'uuid',
  bytes: 'byte',
  date: 'date-time',
  dateTime: 'date-time',
  dateTimeOffset: 'date-time',
  dateOnly: 'date',
};

/** A scalar with OpenAPI's `format`, where one fits its form. */
export function formattedSchema(node: ScalarNode, forms: JsonForms): JsonSchema {
  const format = FORMATS[node.name];
  if (isNumeric(node.name)) {
    const { type, ...bounds } = numbersOf(node.name);
    const number = format ? { format } : { format: node.name === 'uint32' ? 'int64' : 'int32', ...bounds };
    if ((forms.quotedNumbers ?? 'never') === 'never') return { type, ...number };
    return { type: [type, 'string'], ...number, pattern: textSchema(node).pattern };
  }
  const schema = leafSchema(node, forms);
  const isUsual =
    schema.pattern === textSchema(node).pattern && node.scalar.iso !== 'date' && node.scalar.iso !== 'time';
  return format && isUsual ? { type: 'string', format } : schema;
}
