import type { Documents } from './documents.js';
import type { Generator } from './generators.js';
import type { Schema } from './schema.js';

export type Tag = string | number;

/** The place of a schema among classes whose instances say what they are. */
export interface Kin {
  /** The property that holds the tag. */
  readonly property: string;
  readonly base?: Schema;
  /** Its own tag, and others that stand for it too. */
  readonly tags: readonly Tag[];
  /** The subtypes of a base that is only a `oneOf` or `anyOf` of them. */
  readonly adopted?: readonly Schema[];
  readonly abstract?: boolean;
}

interface Discriminator {
  readonly property: string;
  readonly mapping: ReadonlyMap<string, Schema>;
}

/** The schema's own discriminator. In Swagger 2.0 that is only a name. */
export function discriminatorOf(documents: Documents, schema: Schema): Discriminator | undefined {
  const { discriminator } = schema.keywords;
  if (typeof discriminator === 'string') return { property: discriminator, mapping: new Map() };
  const given = schema.child('discriminator');
  if (given === undefined) return undefined;
  const { propertyName: property, mapping } = given.keywords;
  if (typeof property !== 'string') throw documents.fault(given.place, 'The discriminator has no propertyName');
  const resolve = (target: string): Schema =>
    documents.resolve(/[#/]|\.(json|ya?ml)$/.test(target) ? target : `#/components/schemas/${target}`, given);
  const entries = Object.entries(mapping ?? {}).map(([tag, target]) => [tag, resolve(String(target))] as const);
  return { property, mapping: new Map(entries) };
}

/** The first named object that a schema includes. */
export function parentOf(schema: Schema): Schema | undefined {
  return schema.included
    .map((part) => part.meaning)
    .find((part) => part !== schema && part.name !== undefined && !part.parts.includes(schema) && isObject(part));
}

export function isObject({ types }: Schema): boolean {
  return types.join() === 'object';
}

/** Finds the hierarchies: a base with a discriminator that others include, or a choice between tagged objects. */
export class Families {
  readonly kin: Map<Schema, Kin> = new Map();
  /** Alternatives without a tag, which are the base itself. */
  readonly standsFor: Map<Schema, Schema> = new Map();

  constructor(
    private readonly documents: Documents,
    private readonly schemas: readonly Schema[],
    private readonly generator: Generator | undefined,
  ) {
    for (const schema of schemas.toSorted((a, b) => a.parts.length - b.parts.length)) this.found(schema);
    for (const schema of schemas) if (schema.meaning === schema && !this.kin.has(schema)) this.adopt(schema);
  }

  /** A schema and its bases, the nearest first. */
  lineage(schema: Schema | undefined): Schema[] {
    return schema ? [schema, ...this.lineage(this.kin.get(schema)?.base)] : [];
  }

  /** The base whose tagged subtypes are exactly those that the alternatives allow. */
  baseOf(alternatives: readonly Schema[]): Schema | undefined {
    const isBelow = (schema: Schema, base: Schema): boolean => this.lineage(schema).includes(base);
    const base = this.lineage(alternatives[0]).find((one) => alternatives.every((other) => isBelow(other, one)));
    if (base === undefined || !this.kin.has(base)) return undefined;
    const below = [...this.kin].filter(([one, { abstract }]) => one !== base && !abstract && isBelow(one, base));
    return below.every(([one]) => alternatives.some((listed) => isBelow(one, listed))) ? base : undefined;
  }

  private found(base: Schema): void {
    const discriminator = discriminatorOf(this.documents, base);
    if (discriminator === undefined || this.kin.has(base)) return;
    const { alternatives } = base;
    if (!alternatives.every(({ parts }) => parts.includes(base))) return;
    const { property, mapping } = discriminator;
    const tags = this.tagsOf(base, discriminator).filter((tag) => mapping.has(String(tag)));
    const abstract = base.keywords['x-abstract'] === true || (alternatives.length > 0 && !alternatives.includes(base));
    this.kin.set(base, { property, tags, abstract: abstract && tags.length === 0 });
    this.descend(base, discriminator, new Set(tags));
  }

  private descend(base: Schema, outer: Discriminator, taken: Set<Tag>): void {
    for (const schema of this.schemas) {
      if (schema.name === undefined || this.kin.has(schema) || schema.meaning !== schema) continue;
      if (!schema.included.some((part) => part.meaning === base)) continue;
      const own = discriminatorOf(this.documents, schema) ?? outer;
      const discriminator = { property: outer.property, mapping: new Map([...own.mapping, ...outer.mapping]) };
      const tags = this.tagsOf(schema, own.property === outer.property ? discriminator : outer);
      if (tags.some((tag) => taken.has(tag))) continue;
      for (const tag of tags) taken.add(tag);
      const abstract = schema.keywords['x-abstract'] === true;
      this.kin.set(schema, { property: outer.property, base, tags, abstract });
      if (own.property === outer.property) this.descend(schema, discriminator, taken);
      else
        this.documents.warn(schema.placeOf('discriminator'), 'A second discriminator in a hierarchy is not supported');
    }
  }

  /** Makes a choice the base of its alternatives, if they are tagged and have no other. */
  private adopt(base: Schema): void {
    const { alternatives } = base;
    if (alternatives.length === 0 || !alternatives.every((one) => this.isFree(one) && one !== base)) return;
    const stated = discriminatorOf(this.documents, base);
    const names = new Set(alternatives.flatMap(({ properties }) => [...properties.keys()]));
    const candidates = stated ? [stated] : [...names].map((property) => ({ property, mapping: new Map() }));
    for (const discriminator of candidates) {
      const { property } = discriminator;
      const certain = (one: Schema): Tag[] =>
        one.requires(property) || base.requires(property) ? constantsOf(one, property) : [];
      const tags = alternatives.map((one) => (stated ? this.tagsOf(one, stated) : certain(one)));
      const [plain, another] = alternatives.filter((_, index) => tags[index]!.length === 0);
      const tagged = alternatives.filter((one) => one !== plain);
      const isBase = (one: Schema): boolean =>
        [...one.properties].every(([name, type]) => tagged.every((other) => other.properties.get(name)?.equals(type)));
      if (another || (plain && (tagged.length === 0 || !isBase(plain)))) continue;
      if (new Set(tags.flat()).size < tags.flat().length || (!stated && tags.some(({ length }) => length > 1)))
        continue;
      if (new Set(tags.flat().map((tag) => typeof tag)).size > 1) continue;
      this.kin.set(base, { property, tags: [], adopted: alternatives, abstract: !plain });
      if (plain) this.standsFor.set(plain, base);
      for (const one of tagged) this.kin.set(one, { property, base, tags: tags[alternatives.indexOf(one)]! });
      return;
    }
  }

  private isFree(schema: Schema): boolean {
    return isObject(schema) && !this.kin.has(schema) && !this.standsFor.has(schema);
  }

  /** By the mapping, or else the schema's own constants, or else its name. */
  private tagsOf(schema: Schema, { property, mapping }: Discriminator): Tag[] {
    const mapped = [...mapping].flatMap(([tag, target]) => (target.meaning === schema ? tag : []));
    const constants = constantsOf(schema, property);
    if (mapped.length === 0) {
      if (constants.length === 1) return constants;
      // ASP.NET leaves a base without a tag out of the mapping.
      const isUntagged = this.generator === 'asp-net' || schema.name === undefined;
      return isUntagged ? [] : [schema.name!];
    }
    // A mapping's keys are text. NSwag and Swashbuckle also call the property a string where .NET writes a number.
    const areDigits = [...mapping.keys()].every((tag) => /^(0|-?[1-9]\d{0,8})$/.test(tag));
    const isNumber = this.generator !== undefined || schema.properties.get(property)?.types[0] === 'integer';
    return areDigits && isNumber && typeof constants[0] !== 'string' ? mapped.map(Number) : mapped;
  }
}

function constantsOf({ properties }: Schema, property: string): Tag[] {
  const values = properties.get(property)?.values ?? [];
  return values.every((value) => typeof value === 'string' || value === (Number(value) | 0)) ? (values as Tag[]) : [];
}
