import type { Schema } from './schema.js';

/** The generators for .NET. Each says some things that its servers do not mean. */
export type Generator = 'asp-net' | 'nswag' | 'swashbuckle';

/** The patterns that System.Text.Json gives for what may stand in a string. */
export const PATTERNS = {
  integer: String.raw`^-?(?:0|[1-9]\d*)$`,
  decimal: String.raw`^-?(?:0|[1-9]\d*)(?:\.\d+)?$`,
  float: String.raw`^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$`,
  timeSpan: String.raw`^-?(\d+\.)?\d{2}:\d{2}:\d{2}(\.\d{1,7})?$`,
} as const;

/** The versions of OpenAPI 3 that Microsoft.OpenApi writes. */
const MICROSOFT_VERSION = /^3\.(0\.[14]|1\.[12])$/;

export function isTypePattern(pattern: unknown): boolean {
  return Object.values<unknown>(PATTERNS).includes(pattern);
}

/** Only NSwag signs its work. The others are known by their versions and their habits. */
export function generatorOf(root: Schema, schemas: readonly Schema[]): Generator | undefined {
  const { 'x-generator': signature, info } = root.keywords;
  if (typeof signature === 'string') {
    return /nswag|swashbuckle|asp.net/i.exec(signature)?.[0].toLowerCase().replace('.', '-') as Generator | undefined;
  }
  if (schemas.some(({ keywords }) => isTypePattern(keywords.pattern))) return 'asp-net';
  if (!MICROSOFT_VERSION.test(String(root.keywords.openapi))) return undefined;
  if (/ \| \S+$/.test(String((info as { title?: unknown } | undefined)?.title))) return 'asp-net';
  const objects = schemas.filter(({ keywords, place }) => 'properties' in keywords && place.path[0] === 'components');
  return objects.length > 0 && objects.every(({ keywords }) => 'additionalProperties' in keywords)
    ? 'swashbuckle'
    : undefined;
}

/**
 * Whether a plain `double` may be a decimal. Swashbuckle describes both alike, and so does ASP.NET before .NET 10 or with
 * strict numbers. A service can change all that they are known by but the version, so that is enough.
 */
export function hidesDecimals({ keywords }: Schema, generator: Generator | undefined): boolean {
  if (generator || 'x-generator' in keywords) return generator === 'asp-net' || generator === 'swashbuckle';
  return 'swagger' in keywords || MICROSOFT_VERSION.test(String(keywords.openapi));
}

export function isPlainDouble(schema: Schema): boolean {
  return schema.get('format') === 'double' && !isTypePattern(schema.get('pattern'));
}
