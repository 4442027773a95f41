/** A schema as plain data, ready for `JSON.stringify` or a validator. */
export interface JsonSchema {
  [keyword: string]: unknown;
}

export type Property = readonly [name: string, schema: JsonSchema];

export const STRING: JsonSchema = { type: 'string' };

export function matching(pattern: string): JsonSchema {
  return { type: 'string', pattern: `^(${pattern})$` };
}

export function anyOf(alternatives: readonly JsonSchema[]): JsonSchema {
  const flat = alternatives.flatMap((one): JsonSchema[] =>
    Object.keys(one).join() === 'anyOf' ? (one.anyOf as JsonSchema[]) : [one],
  );
  return flat.length > 1 ? { anyOf: flat } : (flat[0] ?? { not: {} });
}

export function orNull(schema: JsonSchema): JsonSchema {
  const typeDecides = typeof schema.type === 'string' && !('enum' in schema || 'anyOf' in schema);
  return typeDecides ? { ...schema, type: [schema.type, 'null'] } : anyOf([schema, { type: 'null' }]);
}

/** An object that has exactly these members. */
export function record(properties: readonly Property[]): JsonSchema {
  return {
    type: 'object',
    properties: Object.fromEntries(properties),
    required: properties.map(([name]) => name),
    additionalProperties: false,
  };
}

export function arrayOf(items: JsonSchema): JsonSchema {
  return { type: 'array', items };
}

export function tupleOf(prefixItems: readonly JsonSchema[]): JsonSchema {
  if (prefixItems.length === 0) return { type: 'array', maxItems: 0 };
  return { type: 'array', prefixItems, minItems: prefixItems.length, items: false };
}
