import { type ScalarNode, scalars } from '@polywire/core/adapter';
import { scalarReader } from '../read/scalars.js';
import type { JsonInput } from '../syntax/input.js';
import { scalarWriter } from '../write/scalars.js';
import { type Form, zeroOf } from './form.js';
import { decimalForm, floatForm, largeIntegerForm, smallIntegerForm } from './numbers.js';
import { stringForm } from './strings.js';
import { dateForm, durationForm, timestampForm } from './times.js';

/** Nothing for a type that protobuf lacks. */
export function scalarForm(node: ScalarNode): Form | undefined {
  const usual = { read: scalarReader(node, {}), write: scalarWriter(node, {}) };
  switch (node.name) {
    case 'int8':
    case 'uint8':
    case 'int16':
    case 'uint16':
    case 'int32':
    case 'uint32':
      return smallIntegerForm(node);
    case 'int64':
    case 'uint64':
      return largeIntegerForm(node);
    case 'float32':
    case 'float64':
      return floatForm(node);
    case 'boolean':
      return { ...usual, ...zeroOf(false) };
    case 'string':
      return stringForm;
    case 'bytes':
      return {
        ...usual,
        read: (input) => parseBytes(input.string('bytes'), input),
        zero: () => new Uint8Array(),
        isZero: (value) => (value as Uint8Array).length === 0,
      };
    case 'guid':
      return { ...usual, ...zeroOf('00000000-0000-0000-0000-000000000000') };
    case 'decimal':
      return decimalForm(node);
    case 'date':
      return dateForm;
    case 'dateTime':
      return (node.scalar.iso ?? 'dateTime') === 'dateTime' ? timeForm(node, timestampForm) : undefined;
    case 'timeSpan':
      return timeForm(node, durationForm);
    default:
      return undefined;
  }
}

/** A type that holds ticks takes a finer time only as a loss. */
function timeForm({ scalar: { check } }: ScalarNode, { read, write }: Form): Form {
  return { read: (input) => check(read(input), input), write };
}

/** Both alphabets of base64 are read, with or without padding. */
function parseBytes(text: string, input: JsonInput): Uint8Array {
  return scalars.bytes.parse(/[-_]/.test(text) ? text.replaceAll('-', '+').replaceAll('_', '/') : text, input);
}
