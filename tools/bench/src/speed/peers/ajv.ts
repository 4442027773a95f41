import { Ajv, type SchemaObject } from 'ajv';
import { Ajv as Jtd } from 'ajv/dist/jtd.js';
import { type Contender, mayGenerateCode, roundTrip } from '../contender.js';
import { type Class, classesIn, fieldsOf, isList, isSubtype, type Kind, type Scalar, subtypesOf } from '../model.js';

/** ajv checks with a JSON Schema. From a JSON Type Definition it also makes a parser and a printer. */
export function ajvPeers(type: Class, plain: unknown, parsed: unknown): Contender[] {
  if (!mayGenerateCode) return [];
  const validate = new Ajv({ discriminator: true }).compile(schemaFor(type));
  const decode = (text: string): unknown => {
    const value: unknown = JSON.parse(text);
    return validate(value) ? value : undefined;
  };
  const [jtd, definition] = [new Jtd(), rootOf(type, typeDefinitionOf, 'ref', '')];
  const generated = { encode: jtd.compileSerializer(definition), decode: jtd.compileParser(definition) };
  return [
    roundTrip('JSON.parse with ajv, JSON.stringify', { encode: JSON.stringify, decode }, plain, parsed),
    roundTrip('ajv JTD', generated, plain, parsed),
  ];
}

export function schemaFor(type: Class): SchemaObject {
  return rootOf(type, jsonSchemaOf, '$ref', '#/definitions/');
}

type Describe = (type: Class, refer: (type: Class) => SchemaObject) => SchemaObject;

function rootOf(root: Class, describe: Describe, keyword: string, prefix: string): SchemaObject {
  const refer = ({ name }: Class): SchemaObject => ({ [keyword]: prefix + name });
  const types = [...classesIn(root)].filter((type) => !isSubtype(type));
  return { definitions: Object.fromEntries(types.map((type) => [type.name, describe(type, refer)])), ...refer(root) };
}

function propertiesOf(type: Class, schemaOf: (kind: Kind) => SchemaObject): Record<string, SchemaObject> {
  return Object.fromEntries(Object.entries(fieldsOf(type)).map(([name, kind]) => [name, schemaOf(kind)]));
}

const jsonTypes: { readonly [Name in Scalar]?: string } = { boolean: 'boolean', int32: 'integer', float64: 'number' };

const jsonSchemaOf: Describe = (type, refer) => {
  const oneOf = subtypesOf(type).map((subtype) => jsonSchemaOf(subtype, refer));
  if (oneOf.length > 0) return { type: 'object', discriminator: { propertyName: '$type' }, oneOf };
  const properties = propertiesOf(type, (kind) => {
    if (typeof kind === 'string') return { type: jsonTypes[kind] ?? 'string' };
    return isList(kind) ? { type: 'array', items: refer(kind[0]) } : refer(kind);
  });
  if (isSubtype(type)) properties.$type = { const: type.name };
  return { type: 'object', properties, required: Object.keys(properties), additionalProperties: false };
};

const jtdTypes: { readonly [Name in Scalar]?: string } = {
  boolean: 'boolean',
  int32: 'int32',
  float64: 'float64',
  date: 'timestamp',
};

const typeDefinitionOf: Describe = (type, refer) => {
  const mapping = subtypesOf(type).map((subtype) => [subtype.name, typeDefinitionOf(subtype, refer)]);
  if (mapping.length > 0) return { discriminator: '$type', mapping: Object.fromEntries(mapping) };
  return {
    properties: propertiesOf(type, (kind) => {
      if (typeof kind === 'string') return { type: jtdTypes[kind] ?? 'string' };
      return isList(kind) ? { elements: refer(kind[0]) } : refer(kind);
    }),
  };
};
