import { isApi, type Schema } from './schema.js';

/** The generators for .NET. Each says some things that its servers do not mean. */
export type Generator = 'asp-net' | 'nswag' | 'swashbuckle';

/** The patterns that System.Text.Json gives for what may stand in a string. */
export const PATTERNS = {
  integer: String.raw`^-?(?:0|[1-9]\d*)$`,
  decimal: String.raw`^-?(?:0|[1-9]\d*)(?:\.\d+)?$`,
  float: String.raw`^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$`,
  timeSpan: String.raw`^-?(\d+\.)?\d{2}:\d{2}:\d{2}(\.\d{1,7})?$`,
} as const;

export function isTypePattern(pattern: unknown): boolean {
  return Object.values<unknown>(PATTERNS).includes(pattern);
}

/** Only NSwag signs its work. The others are known by the versions that Microsoft.OpenApi writes, and by their habits. */
export function generatorOf(root: Schema, schemas: readonly Schema[]): Generator | undefined {
  const { 'x-generator': signature, openapi, info } = root.keywords;
  if (typeof signature === 'string') {
    return /nswag|swashbuckle|asp.net/i.exec(signature)?.[0].toLowerCase().replace('.', '-') as Generator | undefined;
  }
  if (schemas.some(({ keywords }) => isTypePattern(keywords.pattern))) return 'asp-net';
  if (!isApi(root) || !/^3\.(0\.[14]|1\.[12])$/.test(String(openapi))) return undefined;
  if (/ \| \S+$/.test(String((info as { title?: unknown } | undefined)?.title))) return 'asp-net';
  const objects = schemas.filter(({ keywords, place }) => 'properties' in keywords && place.path[0] === 'components');
  return objects.length > 0 && objects.every(({ keywords }) => 'additionalProperties' in keywords)
    ? 'swashbuckle'
    : undefined;
}
