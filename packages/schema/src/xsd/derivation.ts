import { remember } from '../collections.js';
import type { TypeDraft } from '../draft/draft.js';
import { Element } from '../markup/tree.js';
import { CycleGuard, required } from './grammar.js';
import type { Schemas } from './schemas.js';

/** How a complex type comes from its base. */
export interface Derivation {
  readonly type: Element;
  /** The node that holds its own particles and attributes. */
  readonly body: Element;
  readonly base: Derivation | undefined;
  /** The simple type of its text, if it is the first of its line to have text. */
  readonly text: TypeDraft | Element | undefined;
  readonly restricts: boolean;
  readonly mixed: boolean;
}

export class Derivations {
  private readonly known = new Map<Element, Derivation>();
  private readonly guard = new CycleGuard();

  constructor(private readonly schemas: Schemas) {}

  of(type: Element): Derivation {
    return remember(this.known, type, () => this.guard.within(type, () => this.read(type)));
  }

  /** The types that are derived from one, directly or not. */
  descendantsOf({ type }: Derivation): Derivation[] {
    return this.schemas
      .referencesTo(type, 'base')
      .map((body) => body.parent!.parent!)
      .filter(({ name }) => name === 'complexType')
      .map((derived) => this.of(derived))
      .flatMap((derived) => [derived, ...this.descendantsOf(derived)]);
  }

  private read(type: Element): Derivation {
    const content = type.first('simpleContent', 'complexContent');
    const mixed = content?.attributes.has('mixed') ? content.flag('mixed') : type.flag('mixed');
    const plain = { type, body: type, base: undefined, text: undefined, restricts: false, mixed };
    if (content === undefined) return plain;
    const body = content.first('extension', 'restriction');
    if (body === undefined) throw content.fault(`xs:${content.name} needs an extension or a restriction`);
    const base = this.schemas.findType(body, required(body, 'base'));
    const restricts = body.name === 'restriction';
    if (base instanceof Element && base.name === 'complexType')
      return { ...plain, body, base: this.of(base), restricts };
    if (content.name === 'simpleContent') return { ...plain, body, text: base, mixed: false };
    if (base instanceof Element || base.kind !== 'dynamic') throw body.fault('xs:complexContent needs a complex base');
    return { ...plain, body };
  }
}

/** The bases of a type, the nearest first. */
export function basesOf({ base }: Derivation): Derivation[] {
  return base === undefined ? [] : [base, ...basesOf(base)];
}
