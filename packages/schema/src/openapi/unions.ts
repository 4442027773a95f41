import type { UnionOptions } from '@polywire/core';
import { groupBy } from '../collections.js';
import { DYNAMIC, scalar, STRING, type TypeDraft, unwrapped } from '../draft/draft.js';
import { isObject } from './families.js';
import { differInShape, membersOf } from './members.js';
import type { Schema } from './schema.js';
import type { Types } from './types.js';

const TOKENS = ['string', 'number', 'boolean', 'array', 'object'] as const;
type Token = (typeof TOKENS)[number];

/** The type of a `oneOf` or `anyOf` that is not the base of its alternatives. */
export function choiceOf(schema: Schema, types: Types): TypeDraft {
  const { alternatives } = schema;
  const objects = alternatives.filter((one) => types.isClass(one) || (schema.properties.size > 0 && isObject(one)));
  const others = alternatives.filter((one) => !objects.includes(one) && (one.types.length > 0 || !isObject(schema)));
  const classes = objects.length > 0 ? [classesOf(schema, objects, types)] : [];
  return unionOf(schema, [...classes, ...others.map((one) => types.valueOf(one))], types);
}

function classesOf(schema: Schema, objects: readonly Schema[], types: Types): TypeDraft {
  const { families, classes, documents } = types;
  if (schema.properties.size > 0) return classes.of(schema);
  const base = families.baseOf(objects) ?? (objects.length === 1 ? objects[0] : undefined);
  if (base) return classes.of(base);
  const union = (discriminator: string | false): TypeDraft =>
    numbered(
      objects.map((one) => (discriminator === false ? classes.untaggedOf(one) : classes.of(one))),
      { discriminator },
    );

  const below = [...families.kin].filter(([one]) => families.lineage(one).some((level) => objects.includes(level)));
  const tags = below.flatMap(([, kin]) => kin.tags);
  const [property, ...others] = new Set(objects.map((one) => families.kin.get(one)?.property));
  if (property !== undefined && others.length === 0 && new Set(tags).size === tags.length) return union(property);
  const areLeaves = below.every(([one, kin]) => objects.includes(one) && kin.tags.length === 1);
  if (areLeaves && differInShape(objects.map((one) => membersOf(one, families)))) return union(false);
  documents.warn(
    schema.place,
    'No discriminator or required member tells the alternatives apart, so one class has the members of all',
  );
  return classes.of(schema);
}

/**
 * A union with one alternative for each kind of JSON value. With two, Polywire would have to mark its choice in a
 * form that no other reader knows.
 */
export function unionOf(schema: Schema, alternatives: readonly TypeDraft[], { documents }: Types): TypeDraft {
  if (alternatives.length === 1) return alternatives[0]!;
  const flat = alternatives
    .map(unwrapped)
    .flatMap((one) => (one.kind === 'union' && !('discriminator' in one.options) ? one.types : one));
  if (flat.length === 0 || flat.includes(DYNAMIC)) return DYNAMIC;
  const groups = groupBy(new Set(flat), tokenOf);
  // Strings come first, so that "NaN" is not taken for a number.
  const merged = TOKENS.flatMap((token) => (groups.has(token) ? widest(token, groups.get(token)!) : []));
  if (!merged.includes(DYNAMIC)) return merged.length === 1 ? merged[0]! : numbered(merged);
  documents.warn(
    schema.place,
    'Alternatives that are all arrays or all objects are not supported, so the value is dynamic',
  );
  return DYNAMIC;
}

/** A union of classes is spread among the other alternatives, so that each has an id. */
function numbered(alternatives: readonly TypeDraft[], options: UnionOptions = {}): TypeDraft {
  const types = alternatives.flatMap((one) => (one.kind === 'union' ? one.types : one));
  const inner = alternatives.find((one) => one.kind === 'union')?.options;
  const ids = types.some(({ kind }) => kind === 'class') && { ids: types.map((_, index) => index + 1) };
  return { kind: 'union', types, options: { ...inner, ...options, ...ids } };
}

function widest(token: Token, types: readonly TypeDraft[]): TypeDraft {
  const names = new Set(types.map((type) => (type.kind === 'scalar' ? `${type.name} ${type.iso}` : type)));
  if (names.size === 1) return types[0]!;
  if (token === 'string') return STRING;
  if (token !== 'number') return DYNAMIC;
  const has = (pattern: RegExp): boolean => types.some((type) => type.kind === 'scalar' && pattern.test(type.name));
  if (has(/decimal|uint64/) || (has(/float/) && has(/int64/))) return scalar('decimal');
  return scalar(has(/float/) ? 'float64' : 'int64');
}

function tokenOf(type: TypeDraft): Token {
  if (type.kind === 'enum') return type.typeName ? 'number' : 'string';
  if (type.kind === 'list' || type.kind === 'tuple') return 'array';
  if (type.kind !== 'scalar') return 'object';
  return type.name === 'boolean' ? 'boolean' : /int|float|decimal/.test(type.name) ? 'number' : 'string';
}
