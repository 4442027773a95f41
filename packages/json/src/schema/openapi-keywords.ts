import { anyOf, type JsonSchema } from './keywords.js';

export type OpenApiVersion = '3.0' | '3.1';

type Table = Readonly<Record<string, JsonSchema>>;

const DEFINITIONS = '#/$defs/';
const COMPONENTS = '#/components/schemas/';
/** In 3.0, `nullable` counts only beside a `type`. */
const NULL = { type: 'object', nullable: true, enum: [null] };

/** Where each alternative has a constant of its own in one property, that property is the discriminator. */
export function withDiscriminator(schema: JsonSchema, definitions: Table): JsonSchema {
  const { anyOf: alternatives = [], ...others } = schema as { anyOf?: JsonSchema[]; required?: string[] };
  const names = alternatives.map(({ $ref }) => String($ref).slice(DEFINITIONS.length));
  const tables = names.map((name) => (definitions[name]?.properties ?? {}) as Table);
  // A tag that may be missing tells nothing.
  const isRequired = (property: string): boolean =>
    alternatives.every((one, index) =>
      [schema, one, definitions[names[index]!]!].some(({ required }) => (required as string[])?.includes(property)),
    );
  for (const propertyName of Object.keys(tables[0] ?? {})) {
    const tags = tables.map((properties) => properties[propertyName]?.const);
    if (tags.includes(undefined) || new Set(tags).size < tags.length || !isRequired(propertyName)) continue;
    const mapping = Object.fromEntries(tags.map((tag, index) => [tag, COMPONENTS + names[index]]));
    return { ...others, oneOf: alternatives, discriminator: { propertyName, mapping } };
  }
  return schema;
}

/** A schema of 2020-12 as a component of that version of OpenAPI. */
export function inVersion(given: JsonSchema, version: OpenApiVersion): JsonSchema {
  const convert = (inner: unknown): unknown => {
    if (Array.isArray(inner)) return inner.map(convert);
    return typeof inner === 'object' ? inVersion(inner as JsonSchema, version) : inner;
  };
  const schema: JsonSchema = {};
  for (const [keyword, value] of Object.entries(given)) {
    if (keyword === '$ref') schema.$ref = String(value).replace(DEFINITIONS, COMPONENTS);
    // Few tools know `const`.
    else if (keyword === 'const') schema.enum = [value];
    else if (keyword === 'properties') schema.properties = mapValues(value as Table, convert);
    else
      schema[keyword] = /^(anyOf|oneOf|not|items|prefixItems|additionalProperties|propertyNames)$/.test(keyword)
        ? convert(value)
        : value;
  }
  const typed = 'enum' in schema ? { ...typeOfValues(schema.enum as unknown[]), ...schema } : schema;
  return version === '3.0' ? asIn30(typed) : typed;
}

function asIn30(schema: JsonSchema): JsonSchema {
  const { type, prefixItems, propertyNames, contentEncoding, ...rest } = schema;
  if (type === 'null') return { ...NULL };
  const { $ref, ...beside } = rest;
  // Whatever stands beside a reference is ignored.
  if ($ref !== undefined && Object.keys(schema).length > 1) return asIn30({ type, ...beside, allOf: [{ $ref }] });
  if (Array.isArray(prefixItems)) Object.assign(rest, { items: anyOf(prefixItems), maxItems: prefixItems.length });
  else if (type === 'array') rest.items ??= {};
  const types = [type ?? []].flat() as string[];
  const nullable = types.includes('null') && { nullable: true };
  const each = types.filter((one) => one !== 'null').map((one) => ({ type: one, ...nullable }));
  return { ...(each.length > 1 ? { anyOf: each } : each[0]), ...rest };
}

/** Generators of clients make an enum only of values with a `type`. */
function typeOfValues(values: readonly unknown[]): JsonSchema {
  if (values.every((value) => typeof value === 'string')) return { type: 'string' };
  return values.every(Number.isInteger) ? { type: 'integer' } : {};
}

function mapValues(table: Table, map: (schema: JsonSchema) => unknown): JsonSchema {
  return Object.fromEntries(Object.entries(table).map(([name, schema]) => [name, map(schema)]));
}
