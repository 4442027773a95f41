import { remember } from '../collections.js';
import { Builder } from '../draft/builder.js';
import { DYNAMIC, nullable, scalar, type TypeDraft } from '../draft/draft.js';
import { Classes } from './classes.js';
import type { Documents } from './documents.js';
import { enumOf } from './enums.js';
import { Families, isObject } from './families.js';
import type { Generator } from './generators.js';
import { numberOf, quotesNumbers, stringOf } from './scalars.js';
import type { Schema } from './schema.js';
import { choiceOf, unionOf } from './unions.js';

/** Gives each schema its type. */
export class Types {
  readonly builder: Builder = new Builder();
  readonly classes: Classes = new Classes(this);
  readonly families: Families;
  private readonly identifiers = new Map<Schema, string>();
  private readonly made = new Map<Schema, TypeDraft>();
  private readonly open = new Set<Schema>();

  constructor(
    readonly documents: Documents,
    private readonly names: ReadonlyMap<Schema, string>,
    readonly generator: Generator | undefined,
    readonly hidesDecimals: boolean,
  ) {
    this.families = new Families(documents, [...names.keys()], generator);
  }

  nameOf(schema: Schema): string {
    return remember(this.identifiers, schema, () => {
      const wanted = this.names.get(schema) ?? schema.parts.map((part) => this.names.get(part)).findLast(Boolean);
      return this.builder.names.claim(wanted ?? schema.place.path.at(-1)!);
    });
  }

  of(schema: Schema): TypeDraft {
    return nullable(this.valueOf(schema.meaning), schema.isNullable);
  }

  /** The type of the values other than null. */
  valueOf(schema: Schema): TypeDraft {
    if (this.open.has(schema)) {
      this.documents.warn(schema.place, 'Only a class can contain itself, so what lies within is dynamic');
      return DYNAMIC;
    }
    return remember(this.made, schema, () => {
      this.open.add(schema);
      const type = this.make(schema);
      this.open.delete(schema);
      return type;
    });
  }

  isClass(schema: Schema): boolean {
    if (this.families.kin.has(schema) || this.families.standsFor.has(schema)) return true;
    return isObject(schema) && hasMembers(schema);
  }

  private make(schema: Schema): TypeDraft {
    if (this.families.kin.has(schema)) return this.classes.of(schema);
    const { types, alternatives } = schema;
    const isChoice = alternatives.length > 0 && (types.length === 0 || isObject(schema) || !schema.having('items'));
    if (isChoice && types.every((type) => type === 'object' || type === 'array')) return choiceOf(schema, this);
    if (this.isClass(schema)) return this.classes.of(schema);
    const listed = enumOf(schema, this);
    if (listed) return listed;
    if (quotesNumbers(schema) && types.every((type) => /string|integer|number/.test(type))) {
      return scalar(numberOf(schema, this), { json: { quotedNumbers: types.length > 1 ? 'read' : 'write' } });
    }
    const each = types.map((type) => this.as(type, schema));
    return unionOf(schema, each, this);
  }

  private as(type: string, schema: Schema): TypeDraft {
    switch (type) {
      case 'boolean':
        return scalar('boolean');
      case 'integer':
      case 'number':
        return scalar(numberOf(schema, this));
      case 'string':
      case 'file':
        return stringOf(schema, this.generator);
      case 'array':
        return this.array(schema);
      case 'object':
        if (hasMembers(schema)) return this.classes.of(schema);
        return {
          kind: 'record',
          of: schema.having('patternProperties') ? DYNAMIC : this.under(schema, 'additionalProperties'),
        };
      default:
        throw this.documents.fault(
          (schema.having('type') ?? schema).placeOf('type'),
          `${type} is not a type of JSON Schema`,
        );
    }
  }

  private array(schema: Schema): TypeDraft {
    // Before 2020-12, a list under `items` was what `prefixItems` is now.
    const [first, rest] = Array.isArray(schema.get('items')) ? ['items', 'additionalItems'] : ['prefixItems', 'items'];
    const items = [...(schema.having(first)?.children(first).values() ?? [])];
    if (items.length === 0) return { kind: 'list', of: this.under(schema, 'items') };
    const isClosed = schema.get(rest) === false || Number(schema.get('maxItems')) === items.length;
    if (isClosed && Number(schema.get('minItems') ?? items.length) === items.length)
      return { kind: 'tuple', types: items.map((item) => this.of(item)) };
    this.documents.warn(schema.placeOf(first), 'A tuple of varying length is not supported, so its items are dynamic');
    return { kind: 'list', of: DYNAMIC };
  }

  private under(schema: Schema, keyword: string): TypeDraft {
    const child = schema.having(keyword)?.child(keyword);
    return child ? this.of(child) : DYNAMIC;
  }
}

/** An object without properties is a map, unless it may have none at all. */
function hasMembers(schema: Schema): boolean {
  const isEmpty = schema.get('additionalProperties') === false && !schema.having('patternProperties');
  return schema.properties.size > 0 || isEmpty;
}
