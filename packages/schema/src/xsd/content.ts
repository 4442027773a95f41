import { remember } from '../collections.js';
import type { Builder, FieldPlan } from '../draft/builder.js';
import { STRING, type TypeDraft } from '../draft/draft.js';
import { type Alternative, Alternatives } from '../markup/alternatives.js';
import { anyElementsField, elementField, textField } from '../markup/fields.js';
import { type Element, keyOf } from '../markup/tree.js';
import { ANY_TYPE } from './built-ins.js';
import type { Types } from './complex-types.js';
import { basesOf, type Derivation } from './derivation.js';
import { leavesOf, type Particle, type Run, WILDCARD } from './particles.js';
import { declaredValue } from './simple-types.js';

/** Makes the members for the elements and the mixed text of a complex type. */
export class ContentMembers {
  readonly alternatives: Alternatives;
  private readonly fields = new Map<Derivation, FieldPlan[]>();
  private readonly owners = new Map<Derivation, boolean>();

  constructor(
    private readonly types: Types,
    builder: Builder,
  ) {
    this.alternatives = new Alternatives(builder);
  }

  fieldsOf(type: Derivation): FieldPlan[] {
    return remember(this.fields, type, () => this.plan(type));
  }

  private plan(type: Derivation): FieldPlan[] {
    const bases = basesOf(type);
    // A restriction allows less than its base, whose members therefore hold it.
    if (type.restricts || bases.some((base) => base.text || this.ownsContent(base))) return [];
    const ownsContent = this.ownsContent(type);
    const parts = ownsContent ? [type, ...this.types.derivations.descendantsOf(type)] : [type];
    const mixed = parts.some((part) => part.mixed);
    const particles = parts.flatMap((part) => this.particlesOf(part));
    const runs = this.types.models.runsOf(particles, mixed);
    if (mixed && runs.length === 0) return [textField(STRING)];

    const home = this.types.schemas.targetOf(type.type);
    const fields = runs.flatMap((run) => {
      const required = run.required && parts.length === 1;
      return this.membersOf({ ...run, required, repeats: run.repeats || mixed }, runs, home, mixed);
    });
    // One member takes all the elements that no other does.
    const isAny = ({ options }: FieldPlan): boolean => options.xml?.any === true;
    const hasAny = bases.some((base) => this.fieldsOf(base).some(isAny));
    return fields.filter((field) => !isAny(field) || (!hasAny && field === fields.findLast(isAny)));
  }

  private particlesOf({ body, restricts }: Derivation): Particle[] {
    return restricts ? [] : this.types.models.within(body);
  }

  /** Whether a type holds the elements of its subtypes too, because they mingle with its text or repeat its names. */
  private ownsContent(type: Derivation): boolean {
    return remember(this.owners, type, () => type.mixed || this.isRepeatedBySubtype(type));
  }

  private isRepeatedBySubtype(type: Derivation): boolean {
    const namesOf = (part: Derivation): string[] =>
      this.particlesOf(part)
        .flatMap(leavesOf)
        .flatMap(({ key }) => (key === WILDCARD ? [] : [key]));
    const own = new Set(namesOf(type));
    return this.types.derivations.descendantsOf(type).some((part) => namesOf(part).some((name) => own.has(name)));
  }

  private membersOf(run: Run, runs: readonly Run[], home: string, mixed: boolean): FieldPlan[] {
    const declarations = new Map<string, { declaration: Element; group: Element }>();
    for (const group of run.elements) {
      for (const declaration of this.types.models.substitutesOf(group)) {
        declarations.set(keyOf(this.types.schemas.nameOf(declaration)), { declaration, group });
      }
    }
    const any = run.hasWildcard ? [anyElementsField()] : [];
    const [first] = declarations.values();
    if (first === undefined) return mixed ? [this.freeForm([], mixed)] : any;
    if (run.hasWildcard && (mixed || !run.isUnordered)) return [this.freeForm(run.elements, mixed)];

    const occurs = { ...run, required: run.required && !run.hasWildcard };
    if (declarations.size === 1 && !mixed) return [this.plain(first.declaration, occurs, runs, home), ...any];
    const elements = [...declarations.values()].map(({ declaration, group }): Alternative => {
      return { ...this.types.element(declaration, () => false), group };
    });
    if (!this.alternatives.canTell(elements)) return [this.freeForm(run.elements, mixed)];
    const key = mixed ? 'content' : run.elements.length > 1 ? 'items' : first.group.get('name')!;
    return [this.alternatives.field({ ...occurs, key, elements, mixed }, home), ...any];
  }

  private plain(declaration: Element, run: Run, runs: readonly Run[], home: string): FieldPlan {
    const element = this.types.element(declaration);
    const usual = elementField(element, run, home);
    const field = { ...usual, type: withAnyType(usual.type) };
    const value = run.repeats ? undefined : declaredValue(declaration, element.type);
    if (run.required && value !== undefined) {
      return { ...field, initial: value, options: { required: true, ...field.options } };
    }
    const rivals = runs.filter(({ choice, elements }) => choice && choice === run.choice && elements.length > 0);
    const notes = [
      field.doc,
      value !== undefined && `Default: ${declaration.get('default') ?? declaration.get('fixed')}`,
      rivals.length > 1 &&
        rivals[0]!.elements === run.elements &&
        `Set only one of ${rivals.map(({ elements }) => elements[0]!.get('name')).join(', ')}.`,
    ];
    return { ...field, doc: notes.filter(Boolean).join('\n\n') };
  }

  /** Keeps elements as they come, where classes could not give back their names and their order. */
  private freeForm(elements: readonly Element[], mixed: boolean): FieldPlan {
    const names = elements.map((element) => element.get('name')).join(', ');
    return anyElementsField(names && `Also holds ${names}, whose names or order classes could not keep.`, mixed);
  }
}

function withAnyType(type: TypeDraft): TypeDraft {
  if (type.kind === 'dynamic') return ANY_TYPE;
  return 'of' in type && type.of ? { ...type, of: withAnyType(type.of) } : type;
}
