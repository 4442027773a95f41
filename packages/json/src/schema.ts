import type { TypeLike } from '@polywire/core';
import { compileModel, settingsOf } from '@polywire/core/adapter';
import { json } from './format.js';
import type { JsonOptions } from './options.js';
import type { JsonSchema } from './schema/keywords.js';
import { Schemas } from './schema/schemas.js';

export { openApiComponentsOf, type OpenApiComponentsOptions } from './schema/openapi.js';
export type { JsonSchema };

/**
 * Returns the JSON Schema 2020-12 of what `json(type, options)` writes, with the subtypes that are known now.
 *
 * @example
 * ```ts
 * jsonSchemaOf(t.list(t.string)).type; // → array
 * ```
 */
export function jsonSchemaOf(type: TypeLike, options?: JsonOptions): JsonSchema {
  // What has no codec has no schema, and the codec words the faults.
  json(type, options);
  const settings = settingsOf<JsonOptions>(json.info, options);
  const call = settings.callOf(undefined);
  return compileModel(type, settings.options, 'JSON Schema', (root) => new Schemas(root.plan, call).document(root))();
}
