import { dynamicKindOf, dynamicText } from '../bind/dynamic.js';
import { within } from '../errors/path.js';
import { describe, wrongType } from '../errors/wording.js';
import { limitExceeded } from '../limits.js';
import { isPlainObject } from '../model/converters.js';
import { isBytes, type ScalarName } from '../values/scalars.js';
import { isHeld } from './scalars.js';
import { entriesOf, type Holds, type TreeInput, type TreeOutput } from './tree.js';

/** A checked copy of what the parser gave. Integers are numbers where that is exact, and string keys give a plain object. */
export function readDynamic(input: TreeInput, plain: unknown): unknown {
  if (typeof plain === 'bigint') return Number.isSafeInteger(Number(plain)) ? Number(plain) : plain;
  if (isBytes(plain)) return new Uint8Array(plain);
  if (!Array.isArray(plain) && !(plain instanceof Map) && !isPlainObject(plain)) return plain ?? null;
  const entries = Array.isArray(plain) ? [...plain.entries()] : [...entriesOf(plain, 'an object')];
  if (entries.length > input.limits.items) throw limitExceeded(input.limits, 'items');
  input.enter();
  const copied = mapEntries(entries, (value) => readDynamic(input, value));
  input.leave();
  if (Array.isArray(plain)) return copied.map(([, item]) => item);
  return copied.every(([key]) => typeof key === 'string') ? Object.fromEntries(copied) : new Map(copied);
}

export function writeDynamic(output: TreeOutput, value: unknown, holds: Holds): unknown {
  const kind = dynamicKindOf(value);
  if (kind === 'null') return null;
  if (kind !== 'list' && kind !== 'record' && kind !== 'map') {
    if (isHeld(kind, value, holds)) return value;
    return typeof value === 'bigint' && Number.isSafeInteger(Number(value))
      ? Number(value)
      : dynamicText(value, kind, output);
  }
  output.enter(value as object);
  const entries = kind === 'list' ? [...(value as unknown[]).entries()] : [...entriesOf(value, 'an object')];
  const copied = mapEntries(entries, (item) => writeDynamic(output, item, holds));
  output.leave();
  if (kind === 'list') return copied.map(([, item]) => item);
  if (kind === 'map' && holds.has('maps')) return new Map(copied);
  const named = new Map(copied.map(([key, item]) => [typeof key === 'string' ? key : keyText(key, output), item]));
  if (named.size < copied.length) throw wrongType('keys that differ as text', 'two that do not');
  return Object.fromEntries(named);
}

function keyText(key: unknown, output: TreeOutput): string {
  const kind = dynamicKindOf(key);
  if (['null', 'list', 'record', 'map'].includes(kind)) throw wrongType('a scalar as a key', describe(key));
  return dynamicText(key, kind as ScalarName, output);
}

/** Converts each value, and each integer key. */
function mapEntries(entries: [unknown, unknown][], convert: (value: unknown) => unknown): [unknown, unknown][] {
  return entries.map(([key, value]) => {
    try {
      return [typeof key === 'bigint' ? convert(key) : key, convert(value)];
    } catch (error) {
      throw within(error, typeof key === 'number' ? key : String(key));
    }
  });
}
