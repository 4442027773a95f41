import { describe, dynamicKindOf, dynamicText, scalars, within, wrongType } from '@polywire/core/adapter';
import type { JsonOutput } from '../syntax/output.js';
import { quoted } from '../syntax/strings.js';
import { quotedForParser } from '../value/numbers.js';

export function printDynamic(value: unknown, output: JsonOutput): string {
  const kind = dynamicKindOf(value);
  switch (kind) {
    case 'string':
      return quoted(value as string);
    case 'null':
    case 'boolean':
    case 'int32':
      return String(value);
    case 'int64':
    case 'uint64':
    case 'decimal':
      return quotedForParser(String(value), output) === String(value)
        ? String(value)
        : quoted(dynamicText(value, kind, output));
    case 'list':
      return `[${printChildren(value as object, (value as unknown[]).entries(), output, false)}]`;
    case 'record':
      return `{${printChildren(value as object, Object.entries(value as object), output, true)}}`;
    case 'map':
      return `{${printChildren(value as object, withTextKeys(value as Map<unknown, unknown>, output), output, true)}}`;
    default:
      return Number.isFinite(value) ? printFloat(value as number) : quoted(dynamicText(value, kind, output));
  }
}

/** Without an exponent, a large float would come back as a bigint. */
function printFloat(value: number): string {
  return Math.abs(value) > Number.MAX_SAFE_INTEGER
    ? value.toExponential().toUpperCase()
    : scalars.float64.format(value);
}

function printChildren(
  container: object,
  children: Iterable<[string | number, unknown]>,
  output: JsonOutput,
  named: boolean,
): string {
  output.enter(container);
  let text = '';
  for (const [key, child] of children) {
    try {
      text += (text && ',') + (named ? `${quoted(key as string)}:` : '') + printDynamic(child, output);
    } catch (error) {
      throw within(error, key);
    }
  }
  output.leave();
  return text;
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
