import {
  describe,
  dynamicKindOf,
  dynamicText,
  orderedEntries,
  scalars,
  within,
  wrongType,
} from '@polywire/core/adapter';
import { CLOSE_ARRAY, CLOSE_OBJECT, COLON, COMMA, OPEN_ARRAY, OPEN_OBJECT } from '../syntax/codes.js';
import type { JsonOutput } from '../syntax/output.js';
import { quotedForParser } from '../value/numbers.js';

export function writeDynamic(output: JsonOutput, value: unknown): void {
  const kind = dynamicKindOf(value);
  switch (kind) {
    case 'string':
      return void output.string(value as string);
    case 'int32':
      return void (output.shortNumber(value as number) || output.raw(String(value)));
    case 'null':
    case 'boolean':
      return output.raw(String(value));
    case 'int64':
    case 'uint64':
    case 'decimal': {
      const text = String(value);
      return quotedForParser(text, output) === text
        ? output.raw(text)
        : void output.string(dynamicText(value, kind, output));
    }
    case 'list':
      return writeItems(output, value as unknown[]);
    case 'record':
      return writeMembers(output, value as object, orderedEntries(value as object));
    case 'map':
      return writeMembers(output, value as object, withTextKeys(value as Map<unknown, unknown>, output));
    default:
      return Number.isFinite(value)
        ? output.raw(printFloat(value as number))
        : void output.string(dynamicText(value, kind, output));
  }
}

/** Without an exponent, a large float would come back as a bigint. */
function printFloat(value: number): string {
  return Math.abs(value) > Number.MAX_SAFE_INTEGER
    ? value.toExponential().toUpperCase()
    : scalars.float64.format(value);
}

function writeItems(output: JsonOutput, items: readonly unknown[]): void {
  output.enter(items);
  output.byte(OPEN_ARRAY);
  for (let index = 0; index < items.length; index++) {
    if (index > 0) output.byte(COMMA);
    writeChild(output, index, items[index]);
  }
  output.byte(CLOSE_ARRAY);
  output.leave();
}

function writeMembers(output: JsonOutput, object: object, members: Iterable<[string, unknown]>): void {
  output.enter(object);
  output.byte(OPEN_OBJECT);
  let count = 0;
  for (const [name, member] of members) {
    if (count++ > 0) output.byte(COMMA);
    output.string(name);
    output.byte(COLON);
    writeChild(output, name, member);
  }
  output.byte(CLOSE_OBJECT);
  output.leave();
}

function writeChild(output: JsonOutput, key: string | number, child: unknown): void {
  try {
    writeDynamic(output, child);
  } catch (error) {
    throw within(error, key);
  }
}

function withTextKeys(map: Map<unknown, unknown>, output: JsonOutput): Map<string, unknown> {
  const named = new Map<string, unknown>();
  for (const [key, value] of map) {
    const kind = dynamicKindOf(key);
    if (kind === 'null' || kind === 'list' || kind === 'record' || kind === 'map') {
      throw wrongType('a scalar as a key', describe(key));
    }
    named.set(kind === 'string' ? (key as string) : dynamicText(key, kind, output), value);
  }
  if (named.size < map.size) throw wrongType('keys that differ as text', 'two that do not');
  return named;
}
