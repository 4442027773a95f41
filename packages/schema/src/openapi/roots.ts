import { type Draft, unwrapped } from '../draft/draft.js';
import { faultAt, type ReadFile } from '../files.js';
import { Documents, type OpenApiOptions } from './documents.js';
import { generatorOf, hidesDecimals, isPlainDouble } from './generators.js';
import { isApi, type Schema } from './schema.js';
import { declaredIn, survey } from './survey.js';
import { Types } from './types.js';

/** Reads an OpenAPI description or a JSON Schema, and the local files that it refers to. */
export function fromOpenApi(path: string, readFile: ReadFile, options: OpenApiOptions = {}): Draft {
  const documents = new Documents(readFile, options);
  const root = documents.open(path);
  const declared = declaredIn(root);
  if (declared.length === 0) {
    const reason = isApi(root)
      ? 'Found no schema. The API has no component schema and no JSON body, so there is nothing to generate'
      : 'Found no schema. Expected OpenAPI or JSON Schema. For a sample document, infer a model instead';
    throw faultAt({ file: path }, reason);
  }
  const names = survey(documents, declared);
  const generator = generatorOf(root, [...names.keys()]);
  const types = new Types(documents, names, generator, hidesDecimals(root, generator));
  // Declared schemas have the first claim on names.
  const named = [...names.keys()].filter(({ name }) => name !== undefined);
  for (const schema of named) types.nameOf(schema);
  const declarations = new Map(named.map((schema) => [schema, declare(schema, types)]));
  // Nothing need refer to a subtype but its base.
  for (const schema of types.families.kin.keys()) types.classes.of(schema);

  const double = types.hidesDecimals && [...names.keys()].find(isPlainDouble);
  if (double) {
    const remedy = 'If the service has no decimals, add "x-generator": "other" at the top';
    documents.warn(
      double.place,
      `.NET may describe a decimal as a double, so every such double is read as a decimal. ${remedy}`,
    );
  }
  const roots = isApi(root) || declared[0] !== root ? declared : [root];
  const draft = types.builder.finish(roots.map((schema) => declarations.get(schema)!));
  types.classes.initializeTags();
  types.classes.demandMembers();
  return { ...draft, warnings: [...documents.warnings] };
}

/** Gives the identifier of a schema's type. One that has no declaration of its own gets an alias. */
function declare(schema: Schema, types: Types): string {
  const [name, type] = [types.nameOf(schema), types.of(schema)];
  const inner = unwrapped(type);
  if ((inner.kind === 'class' || inner.kind === 'enum') && inner.name === name) return name;
  // A class may have been made for only some of the schema's alternatives.
  const alias = types.builder.declares(name) ? types.builder.names.claim(`Any ${name}`) : name;
  return types.builder.add({ kind: 'alias', name: alias, doc: schema.doc, type }).name;
}
