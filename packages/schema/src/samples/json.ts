import { type ModelOptions, t } from '@polywire/core';
import { decodeText } from '@polywire/core/adapter';
import { json } from '@polywire/json';
import type { Builder } from '../draft/builder.js';
import { DYNAMIC, nullable, optional, scalar, STRING, type TypeDraft } from '../draft/draft.js';
import { singular } from '../draft/names.js';
import { inFile } from '../files.js';
import { Classes, type Enclosing, type Found, type Part, type Reading } from './classes.js';
import type { Sample } from './samples.js';
import { exactType, SPELLED, typeOfNumbers } from './scalars.js';

/** A JSON value whose numbers are as they were written, and whose members are in their order. */
type Value = null | boolean | string | { readonly number: string } | Value[] | Members;
type Members = ReadonlyMap<string, Value>;

const MARK = '$type';
const LITERAL = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;
/** The key of the root, which `keyOfMember` never gives. */
const ROOT = '';

/** Declares the types that the samples show, and gives the name of the root for each sample. */
export function draftJson(builder: Builder, samples: readonly Sample[], rootName = 'Root'): string[] {
  const values = samples.map(({ name, data }) => inFile(name, () => parse(data)));
  const isList = values.some(Array.isArray);
  const itemName = singular(rootName) === rootName ? `${rootName} item` : singular(rootName);
  const type = new JsonReading(builder, values).typeOf(ROOT, values, [isList ? itemName : rootName], new Map());
  const root = type.kind === 'class' ? type : builder.add({ kind: 'alias', name: builder.names.claim(rootName), type });
  return samples.map(() => root.name);
}

/** `JSON.parse` rounds numbers and reorders keys, so each literal becomes a string that begins with its kind. */
function parse(data: string | Uint8Array): Value {
  json(t.dynamic).decode(data);
  const marked = decodeText(data).replace(LITERAL, (text) => (text[0] === '"' ? `"s${text.slice(1)}` : `"n${text}"`));
  return JSON.parse(marked, (_, value: unknown) => {
    if (typeof value === 'string') return value[0] === 's' ? value.slice(1) : { number: value.slice(1) };
    if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
    return new Map(Object.entries(value).map(([key, member]) => [key.slice(1), member]));
  }) as Value;
}

function isObject(value: Value): value is Members {
  return value instanceof Map;
}

function isNumber(value: Value | undefined): value is { readonly number: string } {
  return typeof value === 'object' && value !== null && 'number' in value;
}

function tagOf(members: Members): string | number | undefined {
  const tag = members.get(MARK);
  if (isNumber(tag)) return /^\d{1,9}$/.test(tag.number) ? Number(tag.number) : undefined;
  return typeof tag === 'string' ? tag : undefined;
}

function objectsIn(key: string, value: Value): Found<Members>[] {
  if (Array.isArray(value)) return value.flatMap((item) => objectsIn(key, item));
  return isObject(value) ? [{ key, instance: value }] : [];
}

function keyOfMember(name: string): string {
  return `.${name}`;
}

class JsonReading implements Reading<Members> {
  private readonly classes: Classes<Members>;

  constructor(builder: Builder, roots: Value[]) {
    this.classes = new Classes(builder, this, objectsIn(ROOT, roots));
  }

  childrenOf(members: Members): Found<Members>[] {
    return [...members].flatMap(([name, value]) => objectsIn(keyOfMember(name), value));
  }

  markOf(members: Members): string | number | undefined {
    return tagOf(members);
  }

  /** `Shop.Card, Shop` is `Card`. */
  subtypeOf(members: Members): { name: string; options: ModelOptions } {
    const tag = tagOf(members)!;
    const name = typeof tag === 'number' ? `Type${tag}` : tag.replace(/[,`[].*|:#.*/s, '').replace(/.*[.+]/s, '');
    return { name, options: { tag } };
  }

  optionsOf(): ModelOptions {
    return {};
  }

  partsOf(objects: readonly Members[]): Part<Members>[] {
    const has = (members: Members, name: string): boolean =>
      members.has(name) && (name !== MARK || tagOf(members) === undefined);
    const names = new Set(objects.flatMap((members) => [...members.keys()].filter((name) => has(members, name))));
    return [...names].map((name) => ({
      isIn: (members) => has(members, name),
      plan: (instances, owner, enclosing) => {
        const values = instances.filter((members) => has(members, name)).map((members) => members.get(name)!);
        const item = values.some(Array.isArray) ? singular(name) : name;
        const type = this.typeOf(keyOfMember(name), values, [item, `${owner.name} ${item}`], enclosing);
        const isAlwaysList = type.kind === 'list' && values.length === instances.length;
        const options = { name, ...(isAlwaysList && { required: true }) };
        return {
          key: name,
          type: optional(type, values.length < instances.length),
          options,
          initial: isAlwaysList ? [] : undefined,
        };
      },
    }));
  }

  /** Values of several kinds, or of none, are whatever the document holds. */
  typeOf(key: string, values: readonly Value[], names: [string, ...string[]], enclosing: Enclosing): TypeDraft {
    const given = values.filter((value) => value !== null);
    let type = DYNAMIC;
    if (given.length === 0) return type;
    if (given.every((value) => typeof value === 'boolean')) type = scalar('boolean');
    else if (given.every((value) => typeof value === 'string')) type = exactType(given, SPELLED) ?? STRING;
    else if (given.every(isNumber)) type = typeOfNumbers(given.map(({ number }) => number));
    else if (given.every(isObject)) type = this.classes.of(key, given, names, enclosing);
    else if (given.every(Array.isArray)) type = { kind: 'list', of: this.typeOf(key, given.flat(), names, enclosing) };
    return nullable(type, given.length < values.length);
  }
}
