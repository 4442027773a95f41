import { type CodecOptions, type ModelOptions, t } from '@polywire/core';
import { decodeText } from '@polywire/core/adapter';
import { json } from '@polywire/json';
import { groupBy, remember } from '../collections.js';
import type { Builder } from '../draft/builder.js';
import { DYNAMIC, nullable, optional, scalar, STRING, type TypeDraft } from '../draft/draft.js';
import { singular } from '../draft/names.js';
import { inFile } from '../files.js';
import { Classes, type Enclosing, type Found, type Part, type Reading } from './classes.js';
import { isDictionary } from './dictionaries.js';
import type { Sample } from './samples.js';
import { exactType, SPELLED, typeOfNumbers } from './scalars.js';

/** A JSON value whose numbers are as they were written, and whose members are in their order. */
type Value = null | boolean | string | { readonly number: string } | Value[] | Members;
type Members = ReadonlyMap<string, Value>;

const MARK = '$type';
const STRING_LITERAL = /"[^"\\]*(?:\\.[^"\\]*)*"/.source;
const COMMENT = new RegExp(`${STRING_LITERAL}|//.*|/\\*[^]*?\\*/`, 'g');
const LITERAL = new RegExp(`${STRING_LITERAL}|-?\\d[\\d.eE+-]*|-?Infinity|NaN|,(?=\\s*[\\]}])`, 'g');
/** The key of the root, which `keyOfMember` never gives. */
const ROOT = '';

/** Declares the types that the samples show, and gives the name of the root for each sample. */
export function draftJson(
  builder: Builder,
  samples: readonly Sample[],
  rootName = 'Root',
  options: CodecOptions,
): string[] {
  const values = samples.map(({ name, data }) => inFile(name, () => parse(data, options)));
  const isList = values.some(Array.isArray);
  const itemName = singular(rootName) === rootName ? `${rootName} item` : singular(rootName);
  const type = new JsonReading(builder, values).typeOf(ROOT, values, [isList ? itemName : rootName], new Map());
  const root = type.kind === 'class' ? type : builder.add({ kind: 'alias', name: builder.names.claim(rootName), type });
  return samples.map(() => root.name);
}

/** `JSON.parse` rounds numbers and reorders keys, so each literal becomes a string that begins with its kind. */
function parse(data: string | Uint8Array, options: CodecOptions): Value {
  json(t.dynamic, options).decode(data);
  const marked = decodeText(data)
    .replace(COMMENT, (text) => (text[0] === '"' ? text : ' '))
    .replace(LITERAL, (text) => (text[0] === '"' ? `"s${text.slice(1)}` : text === ',' ? '' : `"n${text}"`));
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

function kindOf(value: Value): string {
  return Array.isArray(value) ? 'list' : isNumber(value) ? 'number' : typeof value;
}

function keyOfEntry(key: string): string {
  return `*${key}`;
}

function keyOfMember(name: string): string {
  return `.${name}`;
}

class JsonReading implements Reading<Members> {
  private readonly classes: Classes<Members>;

  /** All objects, by the name that they are under. */
  private readonly objects: Map<string, Members[]>;
  private readonly dictionaries = new Map<string, boolean>();
  /** The tags that tell nothing apart, and so are plain members. */
  private readonly loneTags = new Set<unknown>();

  constructor(builder: Builder, roots: Value[]) {
    const all = objectsIn(ROOT, roots);
    for (const { instance } of all) {
      for (const [name, value] of instance) for (const found of objectsIn(keyOfMember(name), value)) all.push(found);
    }
    this.objects = new Map(
      [...groupBy(all, ({ key }) => key)].map(([key, found]) => [key, found.map(({ instance }) => instance)]),
    );

    const instances = this.instancesIn(ROOT, roots);
    for (const { instance } of instances) for (const child of this.childrenOf(instance)) instances.push(child);
    const places = [...groupBy(instances, ({ key }) => key).values()].map(
      (found) => new Set(found.map(({ instance }) => tagOf(instance))),
    );
    for (const tags of places) for (const tag of tags) this.loneTags.add(tag);
    for (const tags of places) if (tags.size > 1) for (const tag of tags) this.loneTags.delete(tag);
    this.classes = new Classes(builder, this, this.instancesIn(ROOT, roots));
  }

  childrenOf(members: Members): Found<Members>[] {
    return [...members].flatMap(([name, value]) => this.instancesIn(keyOfMember(name), value));
  }

  markOf(members: Members): string | number | undefined {
    return this.loneTags.has(tagOf(members)) ? undefined : tagOf(members);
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
      members.has(name) && (name !== MARK || this.markOf(members) === undefined);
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
    else if (given.every(isObject) && this.isDictionary(key)) {
      const entries = given.flatMap((members) => [...members.values()]);
      const [name, ...others] = names.map((wanted) =>
        singular(wanted) === wanted ? `${wanted} entry` : singular(wanted),
      );
      type = { kind: 'record', of: this.typeOf(keyOfEntry(key), entries, [name!, ...others], enclosing) };
    } else if (given.every(isObject)) type = this.classes.of(key, given, names, enclosing);
    else if (given.every(Array.isArray)) type = { kind: 'list', of: this.typeOf(key, given.flat(), names, enclosing) };
    return nullable(type, given.length < values.length);
  }

  /** The objects in a value that become instances of classes. */
  private instancesIn(key: string, value: Value): Found<Members>[] {
    return objectsIn(key, value).flatMap((found) =>
      this.isDictionary(key) ? this.instancesIn(keyOfEntry(key), [...found.instance.values()]) : [found],
    );
  }

  private isDictionary(key: string): boolean {
    return remember(this.dictionaries, key, () => {
      const objects = this.objects.get(key) ?? [];
      const values = objects.flatMap((members) => [...members.values()]).filter((value) => value !== null);
      const inner = objectsIn(key, values).map(({ instance }) => instance);
      this.objects.set(keyOfEntry(key), inner);
      const namesOf = (members: Members): string[] => [...members.keys()];
      return isDictionary({
        names: objects.map(namesOf),
        kinds: new Set(values.map(kindOf)),
        innerNames: inner.map(namesOf),
      });
    });
  }
}
