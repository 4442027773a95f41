import { groupBy, remember } from '../collections.js';
import type { Builder, FieldPlan } from '../draft/builder.js';
import { type ClassDraft, lineage, nullable, STRING, type TypeDraft } from '../draft/draft.js';
import { type ElementUse, nameOption, type Occurs, occurring, textField } from './fields.js';
import { keyOf } from './tree.js';

export interface Alternative extends ElementUse {
  /** Elements of one substitution group mean the same, so a value may change between them. */
  readonly group?: unknown;
}

export interface Choice extends Occurs {
  readonly key: string;
  readonly elements: readonly Alternative[];
  /** Text may stand between the elements. */
  readonly mixed?: boolean;
}

/** Makes members that hold any of several elements. Only its class tells a value's element, so each needs its own. */
export class Alternatives {
  private readonly standIns = new Map<string, Map<string, ClassDraft>>();

  private readonly unions: { types: TypeDraft[]; ids: number[]; bases: ClassDraft[] }[] = [];

  constructor(private readonly builder: Builder) {}

  /** Whether no element needs `xsi:type` where it has no class to itself. */
  canTell(elements: readonly Alternative[]): boolean {
    return elements.every((element) => {
      const { type } = element;
      return type.kind === 'class' ? !(type.options.abstract && isShared(element, elements)) : type.kind !== 'dynamic';
    });
  }

  field(choice: Choice, home: string): FieldPlan {
    const { key, elements, mixed } = choice;
    const classes = elements.map((element) =>
      element.type.kind === 'class' && !isShared(element, elements) ? element.type : this.standIn(element),
    );
    const types: TypeDraft[] = mixed ? [STRING, ...classes] : classes;
    const options = { discriminator: '$type', ids: types.map((_, index) => index + 1) };
    const table = Object.fromEntries(classes.map((type, i) => [type.options.name, nameOption(elements[i]!, home)]));
    const bases = classes.flatMap((type, i) => (type === elements[i]!.type ? [] : (type.base ?? [])));
    if (bases.length > 0) this.unions.push({ types, ids: options.ids, bases });
    const nillable = !mixed && elements.some((element) => element.nillable);
    const xml = { ...(mixed && { text: true }), elements: table, ...(nillable && !choice.repeats && { nillable }) };
    return { key, ...occurring(nullable({ kind: 'union', types, options }, nillable), choice, xml) };
  }

  /** Once all classes are made: lets an element that has a stand-in hold the subtypes that `xsi:type` can name. */
  admitSubtypes(classes: readonly ClassDraft[]): void {
    const subtypes = groupBy(
      classes.filter(({ options }) => options.known !== false),
      ({ base }) => base,
    );
    for (const { types, ids, bases } of this.unions) {
      const listed = new Set(types);
      for (const base of [...new Set(bases)].sort((a, b) => lineage(a).length - lineage(b).length)) {
        for (const type of subtypes.get(base) ?? []) {
          if (lineage(type).some((level) => listed.has(level))) continue;
          listed.add(type);
          ids.push(types.push(type));
        }
      }
    }
  }

  /** A class for one element: a subclass of its type that is known nowhere else, or a holder of its text. */
  private standIn(element: ElementUse): ClassDraft {
    const { type, doc, origin: namespace } = element;
    const byType = remember(this.standIns, keyOf(element), () => new Map<string, ClassDraft>());
    return remember(byType, signatureOf(type), () => {
      const name = this.builder.names.claim(element.name, `${element.name} element`);
      return type.kind === 'class'
        ? this.builder.addClass({ name, doc, namespace, base: type, options: { known: false } }, () => [])
        : this.builder.addClass({ name, doc, namespace, options: {} }, () => [textField(type)]);
    });
  }
}

/** Whether a value of the element's class could also belong to another element. */
function isShared(element: Alternative, elements: readonly Alternative[]): boolean {
  const { type, group } = element;
  return elements.some((other) => {
    if (other === element || other.type.kind !== 'class' || type.kind !== 'class') return false;
    if (other.type === type) return true;
    const areSubstitutes = group !== undefined && group === other.group;
    return !areSubstitutes && (covers(type, other.type) || covers(other.type, type));
  });
}

function covers(base: ClassDraft, type: ClassDraft): boolean {
  return type.options.known !== false && lineage(type).includes(base);
}

/** Options that only choose a spelling make no other class. */
function signatureOf(type: TypeDraft): string {
  const stored = type.kind === 'annotate' && type.options?.xml?.dataType !== 'hexBinary' ? type.of : type;
  return JSON.stringify(stored, (_, part: TypeDraft) =>
    part.kind === 'class' || part.kind === 'enum' ? `#${part.name}` : part,
  );
}
