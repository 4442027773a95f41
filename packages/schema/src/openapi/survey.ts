import { singular } from '../draft/names.js';
import type { Documents } from './documents.js';
import { discriminatorOf } from './families.js';
import { isTypePattern } from './generators.js';
import { isApi, type Schema } from './schema.js';

const METHODS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace', 'query'];
const UNSUPPORTED = `not if dependentSchemas dependentRequired dependencies patternProperties propertyNames contains
  unevaluatedItems $dynamicRef $recursiveRef`.split(/\s+/);
const CONSTRAINTS = `minimum maximum exclusiveMinimum exclusiveMaximum multipleOf minLength maxLength pattern minItems
  maxItems uniqueItems minProperties maxProperties`.split(/\s+/);

/** Names the schemas that a file declares, the likeliest root first. */
export function declaredIn(root: Schema): Schema[] {
  const tables = [root.child('components')?.children('schemas'), root.children('$defs'), root.children('definitions')];
  const named = tables.flatMap((table) => [...(table ?? [])]);
  if (isApi(root)) named.push(...bodiesIn(root));
  else if (root.types.length > 0 || root.meaning !== root || root.alternatives.length > 0) {
    named.unshift([titleOf(root) ?? stemOf(root.place.file), root]);
  }
  for (const [name, schema] of named) schema.name ??= name;
  return [...new Set(named.map(([, schema]) => schema))];
}

/** The JSON bodies that operations describe in place. */
function bodiesIn(root: Schema): [string, Schema][] {
  const operations = [...root.children('paths'), ...root.children('webhooks')].flatMap(([path, item]) =>
    METHODS.flatMap((method) => {
      const operation = (item.target ?? item).child(method);
      return operation ? { name: String(operation.keywords.operationId ?? `${method} ${path}`), operation } : [];
    }),
  );
  return operations.flatMap(({ name, operation }) => {
    const responses = [...operation.children('responses')];
    const usual = responses.find(([status]) => status.startsWith('2'))?.[0];
    const bodies = [
      ['request', operation.child('requestBody')] as const,
      ...responses.map(([status, body]) => [status === usual ? 'response' : `response ${status}`, body] as const),
    ];
    return bodies.flatMap(([role, body]): [string, Schema][] => {
      const content = [...((body?.target ?? body)?.children('content') ?? [])];
      const schema = content.find(([mediaType]) => /json|\*\/\*/.test(mediaType))?.[1].child('schema');
      const wanted = body?.target?.place.path.at(-1) ?? `${name} ${role}`;
      return schema && !schema.target ? [[wanted, schema]] : [];
    });
  });
}

/** Every schema that the declared ones lead to, with a name for it. Warns of what a model cannot say. */
export function survey(documents: Documents, declared: readonly Schema[]): Map<Schema, string> {
  const names = new Map(declared.map((schema) => [schema, schema.name!]));
  const add = (schema: Schema | undefined, name: string): void => {
    if (schema && !names.has(schema)) names.set(schema, titleOf(schema) ?? name);
  };
  // The loop also visits what it adds.
  for (const [schema, name] of names) {
    const mapped = [...(discriminatorOf(documents, schema)?.mapping.values() ?? [])];
    for (const target of [schema.target ?? [], mapped].flat()) {
      const { file, path } = target.place;
      if (path.length === 0 || /^(schemas|\$defs|definitions)$/.test(path.at(-2) ?? 'schemas'))
        target.name ??= path.at(-1) ?? titleOf(target) ?? stemOf(file);
      add(target, target.name ?? name);
    }
    for (const [key, property] of schema.children('properties')) add(property, `${name} ${key}`);
    for (const part of schema.children('allOf').values()) add(part, name);
    for (const keyword of ['oneOf', 'anyOf', 'prefixItems', ...(Array.isArray(schema.keywords.items) ? ['items'] : [])])
      for (const [index, one] of schema.children(keyword)) add(one, `${name} ${Number(index) + 1}`);
    add(schema.child('items'), singular(name) === name ? `${name} item` : singular(name));
    add(schema.child('additionalProperties'), `${name} value`);
    for (const keyword of UNSUPPORTED.filter((one) => one in schema.keywords))
      documents.warn(schema.placeOf(keyword), `${keyword} is not supported, so the model allows what it would refuse`);
  }
  warnOfConstraints(documents, [...names.keys()]);
  return names;
}

/** Once, because they are everywhere. */
function warnOfConstraints(documents: Documents, schemas: readonly Schema[]): void {
  const places = schemas.flatMap((schema) =>
    CONSTRAINTS.filter((keyword) => keyword in schema.keywords)
      .filter((keyword) => !(/pattern|Length/.test(keyword) && isSpelledOut(schema)))
      .map((keyword) => schema.placeOf(keyword)),
  );
  if (places.length === 0) return;
  const more = places.length > 1 ? ', nor are other constraints on values' : '';
  documents.warn(places[0]!, `${places[0]!.path.at(-1)} is not checked${more}`);
}

/** Its pattern or length only repeats what its type is. */
function isSpelledOut({ keywords: { format, pattern } }: Schema): boolean {
  return format === 'char' || isTypePattern(pattern);
}

function titleOf({ keywords: { title } }: Schema): string | undefined {
  return typeof title === 'string' && title.length <= 60 ? title : undefined;
}

function stemOf(file: string): string {
  return file.replace(/^.*[\\/]|\..*$/g, '');
}
