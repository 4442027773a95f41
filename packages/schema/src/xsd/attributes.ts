import type { FieldPlan } from '../draft/builder.js';
import { STRING } from '../draft/draft.js';
import { anyAttributesField, attributeField } from '../markup/fields.js';
import { type Element, isInfrastructure, keyOf } from '../markup/tree.js';
import { basesOf, type Derivation, type Derivations } from './derivation.js';
import { documentationOf } from './documentation.js';
import { CycleGuard } from './grammar.js';
import type { Schemas } from './schemas.js';
import { declaredValue, type SimpleTypes } from './simple-types.js';

const WILDCARD = '*';

export class Attributes {
  private readonly guard = new CycleGuard();

  constructor(
    private readonly schemas: Schemas,
    private readonly derivations: Derivations,
    private readonly simpleTypes: SimpleTypes,
  ) {}

  /** The members for the attributes that a type adds to its bases. */
  fieldsOf(type: Derivation): FieldPlan[] {
    const keysOf = (types: Derivation[]): Set<string> =>
      new Set(types.flatMap(({ body }) => [...this.usesIn(body).keys()]));
    const inherited = keysOf(basesOf(type));
    const restricted = keysOf(this.derivations.descendantsOf(type));
    return [...this.usesIn(type.body)]
      .filter(([key, use]) => !inherited.has(key) && use.get('use') !== 'prohibited')
      .map(([key, use]) => (key === WILDCARD ? anyAttributesField() : this.field(use, restricted.has(key))));
  }

  /** By name, with attribute groups expanded. */
  usesIn(parent: Element): Map<string, Element> {
    const uses = parent.all('attribute', 'attributeGroup', 'anyAttribute').flatMap((node): [string, Element][] => {
      if (node.name === 'anyAttribute') return [[WILDCARD, node]];
      const ref = node.get('ref');
      if (node.name === 'attribute') {
        const name = ref === undefined ? this.schemas.nameOf(node) : this.schemas.resolve(node, ref);
        return isInfrastructure(name) ? [] : [[keyOf(name), node]];
      }
      const group = this.schemas.declarationOf(node);
      return [...this.guard.within(group, () => this.usesIn(group))];
    });
    return new Map(uses);
  }

  /** A subtype that restricts the attribute may forbid its default, which then must not be written. */
  private field(use: Element, isRestricted: boolean): FieldPlan {
    const declaration = this.schemas.declarationOf(use);
    const type = this.simpleTypes.of(this.simpleTypes.within(declaration, 'type') ?? STRING);
    const value = isRestricted ? undefined : (declaredValue(use, type) ?? declaredValue(declaration, type));
    const required = use.get('use') === 'required';
    const field = attributeField(this.schemas.nameOf(declaration), type, required || value !== undefined);
    const doc = documentationOf(use) ?? documentationOf(declaration);
    if (value === undefined) return { ...field, doc };
    return required
      ? { ...field, doc, initial: value, options: { required, ...field.options } }
      : { ...field, doc, options: { default: value, presence: true, ...field.options } };
  }
}
