import { setOwn } from '@polywire/core/adapter';
import { groupBy } from '../collections.js';
import type { Options } from './description.js';

/** Something for each serializer that has it, by the serializer's name. */
export type BySerializer<T> = ReadonlyMap<string, T>;

const JSON_SERIALIZERS: readonly string[] = ['system-text-json', 'json-net', 'data-contract'];

/** The serializers that an option has any effect on, where those are not all. */
const READERS: Readonly<Record<string, (serializer: string, options: Options) => boolean>> = {
  json: (serializer) => JSON_SERIALIZERS.includes(serializer),
  msgpack: (serializer) => serializer === 'msgpack',
  protobuf: (serializer) => serializer === 'protobuf-net',
  bson: (serializer) => serializer === 'bson',
  id: (_, options) => options.id !== undefined,
  name: (serializer) => serializer !== 'protobuf-net',
  names: (serializer) => serializer !== 'protobuf-net',
};

/** One set of options: what the serializers agree on, and `variants` for the rest. `hidden` are those that store nothing. */
export function merged(given: BySerializer<Options>, hidden: readonly string[] = []): Options {
  const all = [...given].map(([serializer, options]) => [serializer, pruned(options)] as const);
  const common: Record<string, unknown> = {};
  const variants: Record<string, Options | false> = Object.fromEntries(hidden.map((serializer) => [serializer, false]));
  for (const key of new Set(all.flatMap(([, options]) => Object.keys(options)))) {
    const values = all
      .filter(([name, options]) => READERS[key]?.(name, options) ?? true)
      .map(([name, options]) => [name, options[key]] as const);
    // The options of the two XML serializers lie side by side.
    const usual =
      key === 'xml'
        ? Object.assign({}, ...values.map(([, value]) => value))
        : usualOf(
            key,
            values.map(([, value]) => value),
          );
    if (usual !== undefined) common[key] = usual;
    for (const [name, value] of key === 'xml' ? [] : values) {
      if (!isSame(value, usual)) variants[name] = { ...variants[name], [key]: value };
    }
  }
  return pruned({ ...common, variants });
}

/** A variant can replace a value, but cannot take away an option or a part of one. */
function usualOf(key: string, values: readonly unknown[]): unknown {
  if (values.length === 1) return values[0];
  const groups = [...groupBy(values, keyOf).values()].sort((a, b) => b.length - a.length);
  const isReplaceable = key !== 'type' && values.every((value) => value !== undefined && !isRecord(value));
  return groups.length === 1 || isReplaceable ? groups[0]?.[0] : undefined;
}

/** Without what is unset, and the groups of options that are empty then. */
export function pruned(options: Options): Options {
  const kept: Record<string, unknown> = {};
  for (const key of Object.keys(options)) {
    const given = options[key];
    const value = isRecord(given) && key !== 'default' ? pruned(given) : given;
    if (value !== undefined && !(isRecord(value) && Object.keys(value).length === 0)) setOwn(kept, key, value);
  }
  return kept;
}

/** Without the names that only repeat the usual one. */
export function unnamed(options: Options, usual: string): Options {
  const entries = Object.entries(options).map(([key, value]) => {
    if (key === 'xml' || key === 'contract' || key === 'json') return [key, value && unnamed(value as Options, usual)];
    return [key, (key === 'name' || key === 'tag') && value === usual ? undefined : value];
  });
  return Object.fromEntries(entries);
}

export function isSame(a: unknown, b: unknown): boolean {
  return a === b || keyOf(a) === keyOf(b);
}

/** The same for options, types and values that are equal. A declaration goes by its name. */
export function keyOf(value: unknown): string | undefined {
  return JSON.stringify(value, (_, part) => {
    if (typeof part === 'bigint' || part instanceof Uint8Array) return String(part);
    return ['class', 'interface', 'enum'].includes(part?.kind) && 'options' in part ? `#${part.name}` : part;
  });
}

function isRecord(value: unknown): value is Options {
  return value instanceof Object && Object.getPrototypeOf(value) === Object.prototype;
}
