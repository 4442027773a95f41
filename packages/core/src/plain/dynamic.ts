import { limitExceeded } from '../errors/limits.js';
import { within } from '../errors/path.js';
import { describe, wrongType } from '../errors/wording.js';
import { orderedRecord } from '../runtime/key-order.js';
import { isMap } from '../runtime/objects.js';
import { dynamicKindOf, dynamicText } from '../values/dynamic.js';
import type { ScalarName } from '../values/scalars.js';
import type { Forms, LeafForm } from './forms.js';
import type { TreeInput } from './input.js';
import type { TreeOutput } from './output.js';
import { entriesOf, isContainer } from './tree.js';

/** A checked copy of the tree at the cursor. An object whose keys are all strings becomes a plain one. */
export function readDynamic(input: TreeInput, leaf: LeafForm): unknown {
  const { value } = input;
  if (!isContainer(value))
    return value === null || value === undefined ? null : leaf.read(value, input, input.place.boxed);
  const places = Array.isArray(value) ? input.items('a list') : input.members('an object');
  if (places.length > input.limits.items) throw limitExceeded(input.limits, 'items');
  input.countValues(places.length);
  input.enter();
  const entries = places.map((place) =>
    under(place.key, () => {
      const key = typeof place.key === 'bigint' ? leaf.read(place.key, input) : place.key;
      return [key, readDynamic(input.at(place), leaf)] as const;
    }),
  );
  input.leave();
  if (Array.isArray(value)) return entries.map(([, item]) => item);
  return entries.every(([key]) => typeof key === 'string')
    ? orderedRecord(entries as [string, unknown][])
    : new Map(entries);
}

export function writeDynamic(output: TreeOutput, value: unknown, leaf: LeafForm, forms: Forms): unknown {
  if (!isContainer(value)) return value === null ? null : leaf.write(value, output);
  const write = (part: unknown): unknown => writeDynamic(output, part, leaf, forms);
  const keepsKeys = Array.isArray(value) || (isMap(value) && forms.holds.has('maps'));
  output.enter(value);
  const entries = entriesOf(value).map(([key, item]) =>
    under(key, () => [keepsKeys ? write(key) : keyText(key, output), write(item)] as const),
  );
  output.leave();
  if (Array.isArray(value)) return entries.map(([, item]) => item);
  const map = new Map(entries);
  if (map.size < entries.length) throw wrongType('keys that are stored differently', 'two that are not');
  return keepsKeys ? map : forms.object([...(map as Map<string, unknown>)]);
}

function keyText(key: unknown, output: TreeOutput): string {
  if (typeof key === 'string') return key;
  if (key === null || isContainer(key)) throw wrongType('a scalar as a key', describe(key));
  return dynamicText(key, dynamicKindOf(key) as ScalarName, output);
}

function under<T>(key: unknown, convert: () => T): T {
  try {
    return convert();
  } catch (error) {
    throw within(error, typeof key === 'number' ? key : String(key));
  }
}
