import type { JsonFieldOptions } from '@polywire/json';
import { remember } from '../collections.js';
import type { FieldPlan } from '../draft/builder.js';
import {
  type ClassDraft,
  DYNAMIC,
  lineage,
  nullable,
  optional,
  scalar,
  STRING,
  type TypeDraft,
} from '../draft/draft.js';
import { type Kin, parentOf, type Tag } from './families.js';
import { type Member, membersOf } from './members.js';
import type { Schema } from './schema.js';
import type { Types } from './types.js';

/** Declares the class of each object schema. */
export class Classes {
  private readonly made = new Map<Schema, ClassDraft>();
  private readonly tags = new Map<ClassDraft, Tag>();
  private readonly untagged = new Set<ClassDraft>();

  constructor(private readonly types: Types) {}

  of(given: Schema): ClassDraft {
    const { builder, families } = this.types;
    const schema = families.standsFor.get(given) ?? given;
    return remember(this.made, schema, () => {
      const kin = families.kin.get(schema);
      const parent = this.baseOf(schema);
      const base = parent && this.of(parent);
      const [tag, ...otherTags] = kin?.tags ?? [];
      const options = {
        ...(kin?.abstract && { abstract: true }),
        ...(!base && { discriminator: kin?.property ?? (false as const) }),
        // Without a tag, a document could not say that it holds the subclass.
        ...(base && !kin && { known: false }),
        tag,
        unknownMembers: this.isClosed(schema) ? ('error' as const) : ('keep' as const),
      };
      const name = this.types.nameOf(schema);
      const type = builder.addClass({ name, doc: schema.doc, base, options }, () => this.fieldsOf(schema));
      if (tag !== undefined) this.tags.set(type, tag);
      for (const other of otherTags) {
        const alias = { name: builder.names.claim(`${name} ${other}`), base: type, options: { tag: other } };
        this.tags.set(
          builder.addClass(alias, () => []),
          other,
        );
      }
      return type;
    });
  }

  /** The class of an alternative that is recognized by its members alone. */
  untaggedOf(schema: Schema): ClassDraft {
    const type = this.of(schema);
    this.untagged.add(type);
    return type;
  }

  /** Once all fields are made: lets a missing member rule such an alternative out, even one that has an initial value. */
  demandMembers(): void {
    for (const { fields } of [...this.untagged].flatMap(lineage)) {
      for (const [index, field] of fields.entries()) {
        // Where a null is demanded, the field says so already.
        if (!['optional', 'nullable', 'dynamic'].includes(field.type.kind))
          fields[index] = { ...field, options: { ...field.options, required: true } };
      }
    }
  }

  /** Once all fields are made: lets each new instance hold the tag of its class. */
  initializeTags(): void {
    for (const [type, tag] of this.tags) {
      const root = lineage(type).at(-1)!;
      const field = { ...root.fields[0]!, initial: tag, doc: undefined };
      if (type === root) type.fields[0] = field;
      else type.fields.unshift({ ...field, options: field.options.name ? { name: field.options.name } : {} });
    }
  }

  /** Outside a hierarchy, a class extends what it includes only if it changes nothing of that. */
  private baseOf(schema: Schema): Schema | undefined {
    const { families } = this.types;
    if (families.kin.has(schema)) return families.kin.get(schema)!.base;
    const parent = parentOf(schema);
    if (!parent || families.kin.has(parent) || families.standsFor.has(parent) || parent.alternatives.length > 0)
      return undefined;
    const members = membersOf(schema, families);
    const inherited = [...membersOf(parent, families)];
    const isSame = ([name, { schema: type, required }]: [string, Member]): boolean =>
      members.get(name)!.schema.equals(type) && members.get(name)!.required === required;
    return inherited.length > 0 && inherited.every(isSame) ? parent : undefined;
  }

  /** NSwag and Swashbuckle close every class, though their servers and clients skip unknown members. */
  private isClosed(schema: Schema): boolean {
    const { generator } = this.types;
    if (generator === 'nswag' || generator === 'swashbuckle' || schema.having('patternProperties')) return false;
    return schema.keywords.additionalProperties === false || schema.keywords.unevaluatedProperties === false;
  }

  private fieldsOf(schema: Schema): FieldPlan[] {
    const { families, documents, generator } = this.types;
    const kin = families.kin.get(schema);
    const bases = this.basesOf(schema);
    const inherited = new Map(bases.flatMap((base) => [...membersOf(base, families)]));
    const fields = kin && !kin.base ? [this.tagField(schema, kin)] : [];
    const members = membersOf(schema, families);
    // Unless it is told to, Swashbuckle does not describe the tag, which must come first when it is sent back.
    if (!kin && generator === 'swashbuckle' && schema.alternatives.length > 0 && !members.has('$type'))
      fields.push({ key: '$type', type: optional(DYNAMIC), options: {} });
    for (const [name, member] of members) {
      if (name === kin?.property) continue;
      const before = inherited.get(name)?.schema;
      if (before === undefined) fields.push(this.field(name, member));
      else if (before.meaning !== member.schema.meaning && !before.equals(member.schema))
        documents.warn(schema.place, `A subtype cannot change a member, so ${name} is as in its base`);
    }
    const rest = this.restOf(schema);
    if (rest && !bases.some((base) => this.restOf(base))) {
      const type = optional({ kind: 'record', of: rest });
      fields.push({ key: 'additionalProperties', type, options: { json: { rest: true } } });
    }
    return fields;
  }

  private basesOf(schema: Schema): Schema[] {
    const base = this.baseOf(schema);
    return base ? [base, ...this.basesOf(base)] : [];
  }

  /** The first field, because .NET looks for the tag only there. */
  private tagField(schema: Schema, { property, abstract, tags }: Kin): FieldPlan {
    const { families, generator } = this.types;
    const isNumber = [...families.kin].some(
      ([one, kin]) => typeof kin.tags[0] === 'number' && families.lineage(one).includes(schema),
    );
    // .NET writes no tag for a base that has none, whatever its description says.
    const isCertain = abstract || tags.length > 0 || (!generator && schema.requires(property));
    const type = optional(isNumber ? scalar('int32') : STRING, !isCertain);
    return { key: property, type, options: { name: property }, doc: schema.properties.get(property)?.doc };
  }

  private field(name: string, { schema, required }: Member): FieldPlan {
    const { generator } = this.types;
    const stated = this.types.of(schema);
    // Swashbuckle cannot say that a reference may be null.
    const mayBeNull = generator === 'swashbuckle' && !required && schema.target && stated.kind !== 'nullable';
    const type = nullable(stated, Boolean(mayBeNull));
    const json = formsOf(type);
    // .NET's generators also require what a server leaves out when it is null.
    const isDemanded = required && !generator && (type.kind === 'nullable' || type.kind === 'dynamic');
    const [constant, another] = type.kind === 'enum' && !type.typeName && required ? type.constants : [];
    return {
      key: name,
      type: optional(type, !required),
      options: { name, ...(isDemanded && { required }), ...(json && { json }) },
      initial: another ? undefined : constant?.name,
      doc: schema.doc,
    };
  }

  private restOf(schema: Schema): TypeDraft | undefined {
    const holder = schema.having('additionalProperties');
    const values = holder?.child('additionalProperties');
    if (values && !schema.having('patternProperties')) return this.types.of(values);
    // ASP.NET's generator leaves out the extensions of its own errors.
    const isOpen = holder?.keywords.additionalProperties === true || schema.name?.endsWith('ProblemDetails');
    return isOpen ? DYNAMIC : undefined;
  }
}

/** The forms of a scalar, which go on its field. */
function formsOf(type: TypeDraft): JsonFieldOptions | undefined {
  if (type.kind === 'annotate') return type.options?.json;
  return type.kind === 'nullable' || type.kind === 'list' ? formsOf(type.of) : undefined;
}
