import type { Draft } from './draft.js';
import type { Sampler } from './sampler.js';
import type { Member, Shape } from './shape.js';
import { objectOf, optionsOf, quote, type Settings, type Source } from './source.js';

/** A class or a struct of the model. */
export class ObjectType {
  readonly kind: 'class' | 'struct';
  readonly name: string;
  readonly settings: Settings;
  /** Lines of the class's body. */
  readonly body: Source[] = [];
  /** Values that every instance has, by property. */
  readonly fixed = new Map<string, Source>();
  frozen = false;
  late = false;
  flattened = false;
  /** Whether it is written with its declared members alone, and so without kept ones. */
  asDeclared = false;
  /** Whether traits must leave its members as they are, because its values are written out elsewhere. */
  plain = false;
  /** Whether a struct's values note which type they are, as an instance does. */
  branded = false;
  /** Steps that need the final members, such as a migration's. */
  readonly lastSteps: (() => void)[] = [];

  constructor(
    private readonly draft: Draft,
    kind: 'class' | 'struct',
    readonly members: Member[],
    readonly base?: ObjectType,
  ) {
    const id = draft.nextId();
    this.kind = members.some(({ initializer }) => initializer !== undefined) ? 'class' : kind;
    this.name = `${this.kind === 'class' ? 'C' : 'S'}${id}`;
    this.settings = { ...(this.kind === 'struct' && { name: quote(this.name) }), id: String(id) };
  }

  /** Those that an instance holds, its bases' too. */
  get stored(): Member[] {
    return [...(this.base?.stored ?? []), ...this.members.filter(({ settings }) => !settings.computed)];
  }

  declare(): this {
    const { draft, name, settings } = this;
    for (const trait of draft.traits) trait(this);
    for (const step of this.lastSteps) step();
    draft.declared.push(this);
    const fields = fieldsOf(this.members);
    if (this.kind === 'struct') {
      if (this.branded) settings.afterRead = `(value) => void brand(${quote(name)}, value)`;
      draft.statements.push(`const ${name} = t.struct(${fields}, ${optionsOf(settings)});`);
      return this;
    }
    const initializers = this.members.flatMap(({ key, property = key, initializer }) =>
      initializer === undefined ? [] : [`[${quote(property)}] = ${initializer};`],
    );
    const heading = `class ${name}${this.base ? ` extends ${this.base.name}` : ''}`;
    draft.statements.push(`${heading} {${[...initializers, ...this.body].join(' ')}}`);
    (this.late ? draft.lateStatements : draft.statements).push(
      `define(${name}, ${optionsOf({ ...settings, fields })});`,
    );
    return this;
  }

  shape(type = this.name): Shape {
    return { type, kind: 'object', value: (sampler) => this.instance(sampler, type) };
  }

  private instance(sampler: Sampler, type: Source): Source {
    const draw = (label: Source): Source => {
      const entries = this.stored.flatMap((member) => {
        const { key, property = key, initializer } = member;
        const value = this.fixed.get(property) ?? valueOf(member, sampler);
        return value === 'undefined' && initializer === undefined ? [] : [[property, value] as const];
      });
      const isLiteral = this.kind === 'struct' && !this.draft.keepsIdentity;
      const empty = this.kind === 'class' ? `new ${this.name}()` : '{}';
      const made = isLiteral ? label + objectOf(entries) : `make(${label}${empty}, ${objectOf(entries)})`;
      const branded = this.branded ? `brand(${quote(this.name)}, ${made})` : made;
      return this.frozen ? `Object.freeze(${branded})` : branded;
    };
    const marked = this.settings.references !== undefined;
    if (this.draft.keepsIdentity && !this.frozen) return sampler.cyclic(type, draw, marked);
    return sampler.shared(type, () => draw(''), marked);
  }
}

function valueOf(member: Member, sampler: Sampler): Source {
  // A missing member and its default are stored alike.
  if (member.optional && member.settings.default === undefined && sampler.skips()) return 'undefined';
  return member.value ? member.value(sampler) : member.shape.value(sampler);
}

export function fieldsOf(members: readonly Member[]): Source {
  return objectOf(
    members.map(({ key, shape, settings, optional }) => [
      key,
      optionsOf({ type: optional ? `t.optional(${shape.type})` : shape.type, ...settings }),
    ]),
  );
}
