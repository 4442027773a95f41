import { PolywireError } from '@polywire/core';
import {
  type Call,
  encoding,
  type EnumNode,
  type MapNode,
  type Member,
  type Node,
  type Plan,
  type ScalarNode,
  type UnionNode,
} from '@polywire/core/adapter';
import type { JsonForms } from '../options.js';
import { formsOf, optionsOf } from '../mapping/forms.js';
import { typeMemberOf, writesId, writtenNameOf } from '../mapping/tags.js';
import { BRANCH, flatFormOf, unionShapeOf } from '../mapping/unions.js';
import { JsonOutput } from '../syntax/output.js';
import { scalarWriter } from '../write/scalars.js';
import { Definitions } from './definitions.js';
import { anyOf, arrayOf, type JsonSchema, orNull, type Property, record, STRING, tupleOf } from './keywords.js';
import { hierarchySchema } from './objects.js';
import { leafSchema, numbersOf, textSchema } from './scalars.js';

/** Makes the schema of each node, as `writersOf` makes its writer. */
export class Schemas {
  readonly definitions = new Definitions();
  private readonly forms: JsonForms;

  constructor(
    plan: Plan,
    private readonly call: Call,
  ) {
    this.forms = formsOf({}, optionsOf({ plan }));
  }

  document(root: Node): JsonSchema {
    const schema = this.of(root, this.forms);
    const document = { $schema: 'https://json-schema.org/draft/2020-12/schema', ...schema };
    // The copy shares no part with another, so the caller may change it.
    return JSON.parse(JSON.stringify({ ...document, ...this.definitions.keyword() })) as JsonSchema;
  }

  ofMember({ node, options }: Member): JsonSchema {
    return this.of(node, formsOf(this.forms, options.json));
  }

  /** A scalar value of the program as the member stores it. Nothing if it does not fit, or a double would change it. */
  stored({ node, options }: Member, value: unknown): unknown {
    if (node.kind !== 'scalar' && node.kind !== 'enum') return undefined;
    const write = scalarWriter(node, formsOf(formsOf(this.forms, options.json), node.options.json));
    const output = new JsonOutput(this.call);
    try {
      encoding<JsonOutput>(node, (_, item) => (item === null ? output.raw('null') : write(output, item)))(
        output,
        value,
      );
    } catch (error) {
      if (error instanceof PolywireError) return undefined;
      throw error;
    }
    const text = output.finish();
    const plain: unknown = JSON.parse(text);
    const mayRound = typeof plain === 'number' && !(node.kind === 'scalar' && node.name.startsWith('float'));
    return mayRound && String(plain) !== text.replace(/\.0*$|(\.\d*?)0+$/, '$1') ? undefined : plain;
  }

  private of(node: Node, outer: JsonForms, inUnion = false): JsonSchema {
    if (node.kind === 'dynamic') return {};
    const value = this.value(node, formsOf(outer, node.options.json), inUnion);
    const schema = writesId(node)
      ? anyOf([value, this.definitions.share('reference', record([['$ref', STRING]]))])
      : value;
    return node.nullable ? orNull(schema) : schema;
  }

  private value(node: Exclude<Node, { kind: 'dynamic' }>, forms: JsonForms, inUnion: boolean): JsonSchema {
    const of = (inner: Node): JsonSchema => this.of(inner, forms);
    const metadata = metadataOf(node, inUnion);
    const withMetadata = (key: string, schema: JsonSchema): JsonSchema =>
      metadata.length > 0 ? record([...metadata, [key, schema]]) : schema;
    switch (node.kind) {
      case 'scalar':
      case 'enum':
        return withMetadata('$value', this.leaf(node, forms));
      case 'list': {
        const list = arrayOf(of(node.item));
        return withMetadata(
          '$values',
          node.collection === 'stack' && forms.stacks === 'fields' ? stackFields(list) : list,
        );
      }
      case 'tuple':
        return tupleOf(node.items.map(of));
      case 'map': {
        if (forms.maps !== 'entries') return mapSchema(node, of(node.values), metadata);
        const entry = record(Object.entries({ Key: of(node.keys), Value: of(node.values) }));
        return withMetadata('$values', arrayOf(entry));
      }
      case 'object':
        return hierarchySchema(this, node.hierarchy);
      case 'union':
        return this.union(flatFormOf(node, forms)?.union ?? node, forms);
    }
  }

  /** Whatever takes more than a line to say is said once. */
  protected leaf(node: ScalarNode | EnumNode, forms: JsonForms): JsonSchema {
    const schema = leafSchema(node, forms);
    const isShort = node.kind === 'scalar' && Object.keys(schema).join() === 'type';
    return isShort || node.name === undefined ? schema : this.definitions.share(node.name, schema);
  }

  private union(union: UnionNode, forms: JsonForms): JsonSchema {
    const { bareness } = unionShapeOf(union, forms);
    return anyOf(
      union.branches.flatMap(({ id, node }, index) => {
        const bare = this.of(node, forms, true);
        const wrapped = record(Object.entries({ [BRANCH]: { const: id }, $value: bare }));
        return { always: [bare], sometimes: [bare, wrapped], never: [wrapped] }[bareness(index)];
      }),
    );
  }
}

/** The id and the type name that are written before a value that is no object. */
function metadataOf(node: Node, inUnion: boolean): Property[] {
  const name = writtenNameOf(node, inUnion);
  const id: Property[] = writesId(node) ? [['$id', STRING]] : [];
  return name === undefined ? id : [...id, [typeMemberOf(node), { const: name }]];
}

function stackFields(list: JsonSchema): JsonSchema {
  return record(Object.entries({ _array: list, _size: numbersOf('int32'), _version: numbersOf('int32') }));
}

function mapSchema({ keys }: MapNode, values: JsonSchema, metadata: readonly Property[]): JsonSchema {
  const names = metadata.map(([name]) => name);
  const key = textSchema(keys);
  // A key that is spelled like metadata is escaped, but a validator sees only the later of the two.
  const properties = metadata.map(([name, schema]) => [name, key === STRING ? anyOf([schema, values]) : schema]);
  return {
    type: 'object',
    ...(names.length > 0 && { properties: Object.fromEntries(properties), required: names }),
    ...(key !== STRING && { propertyNames: names.length > 0 ? anyOf([key, { enum: names }]) : key }),
    additionalProperties: values,
  };
}
