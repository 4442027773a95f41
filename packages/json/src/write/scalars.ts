import { DateTime, type DateTimeOffset, type TimeSpan } from '@polywire/core';
import { type Call, type EnumNode, packed, type ScalarNode, wholeTicks } from '@polywire/core/adapter';
import type { JsonForms } from '../options.js';
import { isNumbered, isNumeric } from '../mapping/forms.js';
import { formatMicrosoftDate } from '../mapping/microsoft-dates.js';
import { QUOTE } from '../syntax/codes.js';
import { quoted } from '../syntax/strings.js';
import { isWide, quotedForParser } from '../value/numbers.js';
import type { Writer } from './collections.js';

/** Gives a value's JSON text. */
export type Printer = (value: unknown, call: Call) => string;

const TRUE = packed('true');
const FALSE = packed('false');

/** Writes what `scalarPrinter` prints, for the commonest values without making a string. */
export function scalarWriter(node: ScalarNode | EnumNode, forms: JsonForms): Writer {
  const print = scalarPrinter(node, forms);
  const general: Writer = (output, value) => output.raw(print(value, output));
  if (node.kind === 'enum') return general;
  const { name } = node;
  if (name === 'string') return (output, value) => output.string(value as string);
  if (name === 'guid' || (name === 'date' && (forms.dates ?? 'iso') === 'iso')) return quotedWriter(node);
  if (name === 'boolean') return (output, value) => output.packed(value ? TRUE : FALSE);
  if (name.endsWith('int64')) return forms.quotedNumbers === 'write' ? writeQuotedInteger : integerWriter(general);
  if (forms.quotedNumbers === 'write' || !/int(8|16|32)|float64/.test(name)) return general;
  return (output, value) => void (output.shortNumber(value as number) || general(output, value));
}

/** For text with nothing to escape. */
function quotedWriter({ scalar: { format } }: ScalarNode): Writer {
  return (output, value) => {
    output.byte(QUOTE);
    output.raw(format(value));
    output.byte(QUOTE);
  };
}

function integerWriter(forParser: Writer): Writer {
  return (output, value) => (output.forParser ? forParser(output, value) : output.bigInteger(value as bigint));
}

const writeQuotedInteger: Writer = (output, value) => {
  output.byte(QUOTE);
  output.bigInteger(value as bigint);
  output.byte(QUOTE);
};

export function scalarPrinter(node: ScalarNode | EnumNode, forms: JsonForms): Printer {
  if (node.kind === 'enum') {
    if (!isNumbered(node, forms)) return (value) => quoted(node.toName(value));
    return isWide(node.integer?.name)
      ? (value, call) => quotedForParser(`${node.toInteger(value)}`, call)
      : (value) => `${node.toInteger(value)}`;
  }
  const { name } = node;
  const { format } = node.scalar;
  const inQuotes = (value: unknown): string => `"${format(value)}"`;
  if (name === 'string' || name === 'char') return quoted as Printer;
  if (name === 'boolean') return (value) => (value ? 'true' : 'false');
  if (isNumeric(name) && forms.quotedNumbers !== 'write') {
    if (isWide(name)) return (value, call) => quotedForParser(format(value), call);
    return name.startsWith('float') ? (value) => (Number.isFinite(value) ? format(value) : inQuotes(value)) : format;
  }
  if (name === 'bytes' && forms.bytes === 'array') return (value) => `[${(value as Uint8Array).join()}]`;
  if (name === 'timeSpan' && forms.durations === 'iso') return (value) => `"${(value as TimeSpan).toISOString()}"`;
  if ((forms.dates ?? 'iso') === 'iso') return inQuotes;
  if (name === 'date') return (value) => `"\\/Date(${(value as Date).getTime()})\\/"`;
  if (name === 'dateTime') return printDateTime as Printer;
  if (name !== 'dateTimeOffset') return inQuotes;
  if (forms.dates === 'microsoft') return (value, call) => formatMicrosoftDate(value as DateTimeOffset, true, call);
  return printOffsetObject as Printer;
}

/** The form has no unspecified kind. As in .NET, such a time is taken for a local one. */
function printDateTime(given: DateTime, call: Call): string {
  const time = wholeTicks(given, call);
  const zoned = time.kind === 'unspecified' ? new DateTime(time.ticks, 'local') : time;
  return formatMicrosoftDate(zoned, time.kind !== 'utc', call);
}

function printOffsetObject(time: DateTimeOffset, call: Call): string {
  return `{"DateTime":${formatMicrosoftDate(time, false, call)},"OffsetMinutes":${time.offsetMinutes}}`;
}
