import type { Documents } from './documents.js';

export interface Place {
  readonly file: string;
  readonly path: readonly string[];
}

type Keywords = Readonly<Record<string, unknown>>;

/** The keywords that say what a value is made of, beside its `type`. */
const SHAPING = ['properties', 'items', 'prefixItems', 'enum', 'const', 'format', 'discriminator'];

export function isRecord(value: unknown): value is Keywords {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isApi({ keywords }: Schema): boolean {
  return 'openapi' in keywords || 'swagger' in keywords;
}

/** An object of a description. Its getters see through `$ref` and `allOf`, and hide how versions differ. */
export class Schema {
  /** Its name among the components or definitions. */
  name: string | undefined;
  private knownParts: readonly Schema[] | undefined;
  private knownProperties: ReadonlyMap<string, Schema> | undefined;

  constructor(
    private readonly documents: Documents,
    readonly keywords: Keywords,
    readonly place: Place,
  ) {}

  placeOf(...keys: string[]): Place {
    return { file: this.place.file, path: [...this.place.path, ...keys] };
  }

  /** The object under one of its own keywords. */
  child(keyword: string): Schema | undefined {
    const value = this.keywords[keyword];
    return isRecord(value) ? this.documents.at(value, this.placeOf(keyword)) : undefined;
  }

  /** The objects in the list or table under one of its own keywords, by their keys. */
  children(keyword: string): Map<string, Schema> {
    const holder = this.keywords[keyword] ?? {};
    if (typeof holder !== 'object') throw this.documents.fault(this.placeOf(keyword), 'Expected an object or a list');
    const entries = Object.entries(holder).filter(([key, value]) => isRecord(value) || !key.startsWith('x-'));
    return new Map(entries.map(([key, value]) => [key, this.documents.at(value, this.placeOf(keyword, key))]));
  }

  /** A schema that is not in the description, and stands for all or any of these. */
  static joining(keyword: 'allOf' | 'anyOf', schemas: readonly Schema[]): Schema {
    const first = schemas[0]!;
    if (schemas.every((schema) => schema.equals(first))) return first;
    return first.documents.at({ [keyword]: schemas.map(({ keywords }) => keywords) }, first.place);
  }

  equals(other: Schema): boolean {
    return areEqual(this.keywords, other.keywords, 0);
  }

  get target(): Schema | undefined {
    const { $ref } = this.keywords;
    return typeof $ref === 'string' ? this.documents.resolve($ref, this) : undefined;
  }

  /** What it includes directly. */
  get included(): Schema[] {
    const { target } = this;
    return [...(target ? [target] : []), ...this.children('allOf').values()];
  }

  /** All that it includes and then itself: the most specific part is the last. */
  get parts(): readonly Schema[] {
    const seen = new Set<Schema>();
    const visit = (part: Schema): Schema[] =>
      seen.has(part) ? [] : (seen.add(part), [...part.included.flatMap(visit), part]);
    return (this.knownParts ??= visit(this));
  }

  /** The most specific part that has the keyword. */
  having(keyword: string): Schema | undefined {
    return this.parts.findLast(({ keywords }) => keywords[keyword] !== undefined);
  }

  get(keyword: string): unknown {
    return this.having(keyword)?.keywords[keyword];
  }

  get doc(): string | undefined {
    const { description } = this.keywords;
    return (typeof description === 'string' && description.trim()) || undefined;
  }

  get properties(): ReadonlyMap<string, Schema> {
    if (this.knownProperties) return this.knownProperties;
    const all = new Map<string, Schema>();
    for (const [name, schema] of this.parts.flatMap((part) => [...part.children('properties')])) {
      all.set(name, Schema.joining('allOf', [all.get(name) ?? schema, schema]));
    }
    return (this.knownProperties = all);
  }

  requires(name: string): boolean {
    return this.parts.some(({ keywords: { required } }) => Array.isArray(required) && required.includes(name));
  }

  /** The values that it allows, if it lists them. */
  get values(): unknown[] | undefined {
    const part = this.parts.findLast(({ keywords }) => 'const' in keywords || Array.isArray(keywords.enum));
    if (part) return 'const' in part.keywords ? [part.keywords.const] : (part.keywords.enum as unknown[]);
    const lists = this.listed.map((one) => (one.isNull ? [null] : one.listed.length > 0 ? undefined : one.values));
    return lists.length > 0 && lists.every(Boolean) ? lists.flat() : undefined;
  }

  /** Its JSON types but null: those that it states, or else that its keywords imply. */
  get types(): string[] {
    const bare = this.listed.every((one) => one.isBare)
      ? this.listed.flatMap((one) => (one.isNull ? [] : one.keywords.type))
      : [];
    const stated = [this.get('type') ?? bare].flat().map(String);
    if (stated.length > 0) return stated.filter((type) => type !== 'null');
    if (this.values) return [...new Set(this.values.filter((value) => value !== null).map(typeOf))];
    const has = (...keywords: string[]): boolean => keywords.some((keyword) => this.having(keyword));
    if (has('properties', 'additionalProperties', 'patternProperties', 'discriminator')) return ['object'];
    return has('items', 'prefixItems') ? ['array'] : [];
  }

  get isNullable(): boolean {
    const says = (schema: Schema): boolean =>
      schema.get('nullable') === true ||
      schema.get('x-nullable') === true ||
      [schema.get('type')].flat().includes('null') ||
      schema.values?.includes(null) === true;
    return says(this) || this.choices(new Set()).some(says);
  }

  /** What its `oneOf` or `anyOf` offers but null, where that is more than a list of types, values or constraints. */
  get alternatives(): Schema[] {
    if (this.listed.every((one) => one.isBare) || this.values) return [];
    const leaves = this.choices(new Set()).filter((one) => !one.isNull && !one.isChoice);
    const all = [...new Set(leaves.map((one) => one.meaning))];
    // A subtype includes the base that lists it.
    if (all.some((one) => one !== this && this.parts.includes(one))) return [];
    return all.some((one) => one.types.length > 0) ? all : [];
  }

  /** The schema that this one only refers to, perhaps with a description or null. Else itself. */
  get meaning(): Schema {
    const seen = new Set<Schema>();
    const follow = (schema: Schema): Schema => {
      if (seen.has(schema)) throw this.documents.fault(this.place, 'The schema refers to nothing but itself');
      seen.add(schema);
      const { keywords, name } = schema;
      if (SHAPING.some((keyword) => keyword in keywords) || isRecord(keywords.additionalProperties)) return schema;
      // A named schema with `allOf` is a subtype, even if it adds nothing.
      if (name !== undefined && 'allOf' in keywords) return schema;
      const offered = schema.ownListed.filter((one) => !one.isNull);
      const inner = [
        ...schema.included.filter((one) => !one.isRemark),
        ...(offered.every((one) => one.isRemark) ? [] : offered),
      ];
      return inner.length === 1 ? follow(inner[0]!) : schema;
    };
    return follow(this);
  }

  private get ownListed(): Schema[] {
    return [...this.children('oneOf' in this.keywords ? 'oneOf' : 'anyOf').values()];
  }

  private get listed(): Schema[] {
    return this.parts.map((part) => part.ownListed).findLast((listed) => listed.length > 0) ?? [];
  }

  /** It only leads to a further `oneOf` or `anyOf`. */
  private get isChoice(): boolean {
    const { ownListed, properties, values } = this.meaning;
    return !ownListed.every((one) => one.isBare) && properties.size === 0 && values === undefined;
  }

  private choices(seen: Set<Schema>): Schema[] {
    if (seen.has(this)) return [];
    seen.add(this);
    return this.listed.flatMap((one) => [one, ...(one.isChoice ? one.meaning.choices(seen) : [])]);
  }

  /** OpenAPI 3.0 has no type for null, so generators spell it in several ways. */
  private get isNull(): boolean {
    const { type, nullable, enum: values } = this.keywords;
    if (Array.isArray(values)) return values.length === 1 && values[0] === null;
    return String(type) === 'null' || (nullable === true && this.isRemark);
  }

  /** It is a type and no more. */
  private get isBare(): boolean {
    const { type, nullable, ...others } = this.keywords;
    return this.isNull || (type !== undefined && Object.keys(others).length === 0);
  }

  private get isRemark(): boolean {
    const telling = [...SHAPING, 'type', '$ref', 'allOf', 'oneOf', 'anyOf', 'additionalProperties'];
    return !telling.some((keyword) => keyword in this.keywords);
  }
}

function typeOf(value: unknown): string {
  if (typeof value === 'bigint' || Number.isInteger(value)) return 'integer';
  return Array.isArray(value) ? 'array' : typeof value;
}

/** An alias in YAML can make a cycle, so the depth is bounded. */
function areEqual(a: unknown, b: unknown, depth: number): boolean {
  if (a === b) return true;
  if (!(a instanceof Object && b instanceof Object) || depth > 20) return false;
  const entries = Object.entries(a);
  return (
    entries.length === Object.keys(b).length &&
    entries.every(([key, value]) => areEqual(value, Reflect.get(b, key), depth + 1))
  );
}
