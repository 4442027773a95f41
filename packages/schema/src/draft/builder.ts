import type { ModelOptions, TypeFormats } from '@polywire/core';
import { groupBy } from '../collections.js';
import { type ClassDraft, type Declaration, type Draft, type FieldDraft, lineage, type TypeDraft } from './draft.js';
import { camelCase, firstFree, isIdentifier, TypeNames } from './names.js';

/** A field whose `key` is only a wish. Its `name` is that in documents, whatever key it gets. */
export type FieldPlan = FieldDraft;

/** Subtype ids share a protobuf message with member ids, so they begin after the next multiple of this. */
const ROOM_FOR_MEMBERS = 100;

/** Collects declarations. Their fields are made later, so that types can recur. */
export class Builder {
  readonly names: TypeNames = new TypeNames();
  private readonly declarations: Declaration[] = [];
  private readonly declared = new Set<string>();
  private readonly plans = new Map<ClassDraft, () => readonly FieldPlan[]>();
  /** For the root of each hierarchy, the last id that a subtype was given. */
  private readonly lastIds = new Map<ClassDraft, number>();
  private readonly documentNames = new Set<string>();

  add<D extends Declaration>(declaration: D): D {
    this.declarations.push(declaration);
    this.declared.add(declaration.name);
    return declaration;
  }

  declares(name: string): boolean {
    return this.declared.has(name);
  }

  /** `name` has been claimed. `options.name` is kept if no other class has it. */
  addClass(
    draft: Pick<ClassDraft, 'name' | 'doc' | 'base' | 'namespace'> & { readonly options: ModelOptions },
    fields: () => readonly FieldPlan[],
  ): ClassDraft {
    const { name: wanted = draft.name, ...options } = draft.options;
    const name = firstFree([wanted, draft.name], (candidate) => this.documentNames.has(candidate));
    this.documentNames.add(name);
    const type = this.add<ClassDraft>({ ...draft, kind: 'class', options: { name, ...options }, fields: [] });
    this.plans.set(type, fields);
    return type;
  }

  isSettled(type: ClassDraft): boolean {
    return !this.plans.has(type);
  }

  finish(roots: readonly string[]): Draft {
    this.settle();
    return { roots, declarations: this.declarations };
  }

  /** Makes the fields, and gives an id to each field and subtype that has none. What is added later shifts none of them. */
  settle(): void {
    const planned = new Map<ClassDraft, readonly FieldPlan[]>();
    // Planning one class may add more.
    for (const [type, plan] of this.plans) planned.set(type, plan());
    this.plans.clear();
    const classes = [...planned.keys()];
    for (const type of classes.toSorted((a, b) => lineage(a).length - lineage(b).length)) {
      fill(type, planned.get(type)!);
    }
    numberSubtypes(classes, this.lastIds);
    for (const type of classes) type.options = withoutRepetition(type.options);
  }

  /** Gives the root of each hierarchy options, and one more field under a key and an id that no settled field has. */
  addToAll(field: FieldPlan, options: ModelOptions): void {
    const classes = this.declarations.filter((type) => type.kind === 'class');
    for (const [root, family] of groupBy(classes, (type) => lineage(type).at(-1)!)) {
      const isTaken = (name: string): boolean =>
        family.some(({ fields }) => fields.some(({ key, options }) => key === name || options.name === name));
      root.options = { ...root.options, ...options };
      root.fields.push({
        ...field,
        key: firstFree([field.key], isTaken),
        options: { id: roomOf(root), ...field.options },
      });
    }
  }
}

function roomOf({ fields }: ClassDraft): number {
  return Math.ceil((fields.length + 1) / ROOM_FOR_MEMBERS) * ROOM_FOR_MEMBERS;
}

function fill(type: ClassDraft, plans: readonly FieldPlan[]): void {
  const inherited = lineage(type.base).flatMap(({ fields }) => fields);
  const keys = new Set(inherited.map(({ key }) => key));
  const names = new Set(inherited.map(({ key, options }) => options.name ?? key));
  const exact = new Set(plans.map(({ key }) => key));
  for (const [index, plan] of plans.entries()) {
    const usual = isIdentifier(plan.key) && plan.key !== '__proto__' ? plan.key : camelCase(plan.key);
    const key = firstFree(
      [usual in Object.prototype ? `${usual}_` : usual],
      (candidate) => keys.has(candidate) || names.has(candidate) || (candidate !== plan.key && exact.has(candidate)),
    );
    const [fieldType, lifted] = liftOptions(plan.type);
    const { id = index + 1, name: wanted = key, xml, protobuf, ...rest } = plan.options;
    const name = names.has(wanted) ? key : wanted;
    const options = {
      id,
      name: name === key ? undefined : name,
      ...rest,
      xml: { ...xml, name: xml?.name === name ? undefined : xml?.name, ...lifted.xml },
      protobuf: { ...protobuf, ...lifted.protobuf },
    };
    keys.add(key);
    names.add(name);
    type.fields.push({ ...plan, key, type: fieldType, options: pruned(options) });
  }
}

/** The options of a scalar read better on its field, from where they reach it. */
function liftOptions(type: TypeDraft, inList = false): [TypeDraft, TypeFormats] {
  if (type.kind === 'annotate') return [type.of, type.options!];
  const passes = type.kind === 'optional' || type.kind === 'nullable' || (type.kind === 'list' && !inList);
  if (!passes) return [type, {}];
  const [of, options] = liftOptions(type.of, inList || type.kind === 'list');
  return [{ ...type, of }, options];
}

/** Ids are unique in a whole hierarchy, as MessagePack's union keys must be. */
function numberSubtypes(classes: readonly ClassDraft[], last: Map<ClassDraft, number>): void {
  const rootOf = (type: ClassDraft): ClassDraft => lineage(type).at(-1)!;
  for (const type of classes) last.set(rootOf(type), Math.max(roomOf(type), last.get(rootOf(type)) ?? 0));
  for (const type of classes.filter(({ base, options }) => base && options.id === undefined)) {
    const id = last.get(rootOf(type))! + 1;
    last.set(rootOf(type), id);
    const { name, ...options } = type.options;
    type.options = { name, id, ...options };
  }
}

/** The tag and the XML name are the model's name unless they are given. */
function withoutRepetition(options: ClassDraft['options']): ClassDraft['options'] {
  const { name, tag, xml } = options;
  const unless = <T>(value: T): T | undefined => (value === name ? undefined : value);
  return pruned({ ...options, tag: unless(tag), xml: { ...xml, name: unless(xml?.name) } });
}

/** Without the options that are unset, and the formats that have none. */
function pruned<Options extends object>(options: Options): Options {
  const entries = Object.entries(options)
    .map(([key, value]) => [key, key === 'xml' || key === 'protobuf' ? pruned(value ?? {}) : value])
    .filter(([key, value]) =>
      key === 'xml' || key === 'protobuf' ? Object.keys(value).length > 0 : value !== undefined,
    );
  return Object.fromEntries(entries) as Options;
}
