import { remember } from '../collections.js';
import type { Builder, FieldPlan } from '../draft/builder.js';
import { type ClassDraft, DYNAMIC, type TypeDraft } from '../draft/draft.js';
import { type ElementUse, textField, wrappedList } from '../markup/fields.js';
import { Element } from '../markup/tree.js';
import { Attributes } from './attributes.js';
import { ContentMembers } from './content.js';
import { type Derivation, Derivations } from './derivation.js';
import { documentationOf } from './documentation.js';
import { CycleGuard } from './grammar.js';
import { ContentModels } from './particles.js';
import { isGlobal, type Schemas } from './schemas.js';
import { SimpleTypes, withEmptyValue } from './simple-types.js';
import { isDotnetList, TypeNamer } from './type-namer.js';

/** Turns the types of a schema into classes, lists and enums, each when it is first needed. */
export class Types {
  readonly derivations: Derivations;
  readonly models: ContentModels;
  private readonly namer: TypeNamer;
  private readonly simpleTypes: SimpleTypes;
  private readonly attributes: Attributes;
  private readonly content: ContentMembers;
  private readonly classes = new Map<Element, ClassDraft>();

  private readonly guard = new CycleGuard();

  constructor(
    readonly schemas: Schemas,
    private readonly builder: Builder,
  ) {
    this.derivations = new Derivations(schemas);
    this.models = new ContentModels(schemas);
    this.namer = new TypeNamer(schemas, builder.names);
    this.simpleTypes = new SimpleTypes(schemas, builder, this.namer);
    this.attributes = new Attributes(schemas, this.derivations, this.simpleTypes);
    this.content = new ContentMembers(this, builder);
  }

  /** `asList` says which of the types that only wrap a list become that list. */
  element(declaration: Element, asList: (type: Element) => boolean = isMereWrapper): ElementUse {
    const name = this.schemas.nameOf(declaration);
    const definition = this.definitionOf(declaration);
    const list =
      definition instanceof Element && asList(definition) ? this.list(definition, name.namespace) : undefined;
    const type = list ?? withEmptyValue(declaration, this.of(definition));
    return {
      ...name,
      type,
      nillable: declaration.flag('nillable'),
      origin: this.schemas.targetOf(declaration),
      doc: documentationOf(declaration),
    };
  }

  of(definition: TypeDraft | Element): TypeDraft {
    if (!(definition instanceof Element)) return definition;
    return definition.name === 'complexType' ? this.classOf(definition) : this.simpleTypes.of(definition);
  }

  /** To be called when all classes are made. */
  finish(): void {
    this.content.alternatives.admitSubtypes([...this.classes.values()]);
  }

  /** The element that a type holds a list of, if it holds nothing else. */
  itemOf(definition: Element): Element | undefined {
    if (definition.name !== 'complexType' || definition.flag('abstract')) return undefined;
    const type = this.derivations.of(definition);
    const isPlain = !type.base && !type.mixed && this.attributes.usesIn(type.body).size === 0;
    if (!isPlain || this.derivations.descendantsOf(type).length > 0) return undefined;
    const [run, ...others] = this.models.runsOf(this.models.within(type.body), false);
    if (!run?.repeats || run.hasWildcard || others.length > 0) return undefined;
    const [item, ...substitutes] = run.elements.flatMap((element) => this.models.substitutesOf(element));
    return substitutes.length === 0 ? item : undefined;
  }

  private definitionOf(declaration: Element): TypeDraft | Element {
    const own = this.simpleTypes.within(declaration, 'type');
    const head = own === undefined ? this.schemas.headOf(declaration) : undefined;
    if (head === undefined) return own ?? DYNAMIC;
    return this.guard.within(declaration, () => this.definitionOf(head));
  }

  private list(definition: Element, home: string): TypeDraft | undefined {
    const item = this.itemOf(definition);
    return item && !this.nestsWithoutEnd(definition) ? wrappedList(this.element(item), home) : undefined;
  }

  /** A type can contain itself only through a class. */
  private nestsWithoutEnd(definition: TypeDraft | Element, outer: readonly Element[] = []): boolean {
    if (!(definition instanceof Element)) return false;
    if (outer.includes(definition)) return true;
    const item = this.itemOf(definition);
    return item !== undefined && this.nestsWithoutEnd(this.definitionOf(item), [...outer, definition]);
  }

  private classOf(definition: Element): ClassDraft {
    const type = this.derivations.of(definition);
    const base = type.base && this.classOf(type.base.type);
    return remember(this.classes, definition, () => {
      const name = definition.get('name');
      const options = {
        name,
        abstract: definition.flag('abstract') || this.schemas.isRedefined(definition) || undefined,
        // xsi:type cannot name an anonymous type, so it never stands for its base.
        known: base && name === undefined ? false : undefined,
        xml: { name, namespace: this.schemas.hasNamespaces ? this.schemas.targetOf(definition) : undefined },
      };
      const doc =
        documentationOf(definition) ?? (isGlobal(definition) ? undefined : documentationOf(definition.parent!));
      const draft = {
        name: this.namer.nameOf(definition),
        doc,
        namespace: this.schemas.targetOf(definition),
        base,
        options,
      };
      return this.builder.addClass(draft, () => this.fieldsOf(type));
    });
  }

  private fieldsOf(type: Derivation): FieldPlan[] {
    for (const derived of this.derivations.descendantsOf(type)) if (isGlobal(derived.type)) this.classOf(derived.type);
    const content = type.text
      ? [textField(withEmptyValue(type.type.parent!, this.simpleTypes.of(type.text)))]
      : this.content.fieldsOf(type);
    return [...content, ...this.attributes.fieldsOf(type)];
  }
}

/** A type whose name, if it has one, says nothing that the list does not. */
function isMereWrapper(type: Element): boolean {
  return !isGlobal(type) || isDotnetList(type);
}
