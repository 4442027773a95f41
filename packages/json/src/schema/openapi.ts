import { PolywireError, t, type TypeLike } from '@polywire/core';
import { compileModel, type EnumNode, type ScalarNode, settingsOf } from '@polywire/core/adapter';
import { json } from '../format.js';
import type { JsonForms, JsonOptions } from '../options.js';
import type { JsonSchema } from './keywords.js';
import { inVersion, type OpenApiVersion, withDiscriminator } from './openapi-keywords.js';
import { formattedSchema } from './openapi-scalars.js';
import { Schemas } from './schemas.js';

export interface OpenApiComponentsOptions extends JsonOptions {
  /** Default: `'3.1'`. */
  readonly openapi?: OpenApiVersion;
}

/** The `components` of an OpenAPI document: the classes and named enums that `json(type, options)` writes for each type. */
export function openApiComponentsOf(
  types: TypeLike | readonly TypeLike[],
  { openapi = '3.1', ...options }: OpenApiComponentsOptions = {},
): { schemas: Record<string, JsonSchema> } {
  if (openapi !== '3.0' && openapi !== '3.1')
    throw new PolywireError('invalid-option', `Expected '3.0' or '3.1' for openapi, found ${String(openapi)}`);
  const all = t.tuple([types].flat());
  // What has no codec has no schema, and the codec words the faults.
  json(all, options);
  const settings = settingsOf<JsonOptions>(json.info, options);
  const call = settings.callOf(undefined);
  const document = compileModel(all, settings.options, 'OpenAPI', (root) =>
    new OpenApiSchemas(root.plan, call).document(root),
  )();
  const definitions = (document.$defs ?? {}) as Record<string, JsonSchema>;
  const schemas = Object.entries(definitions).map(([name, schema]) => [
    name,
    inVersion(withDiscriminator(schema, definitions), openapi),
  ]);
  return { schemas: Object.fromEntries(schemas) };
}

/** Scalars stand in place, where generators of clients look for their `format`. */
class OpenApiSchemas extends Schemas {
  protected override leaf(node: ScalarNode | EnumNode, forms: JsonForms): JsonSchema {
    return node.kind === 'enum' ? super.leaf(node, forms) : formattedSchema(node, forms);
  }
}
