import { type ClassDraft, type FieldDraft, type InterfaceDraft, lineage } from '../draft/draft.js';
import { expression } from '../draft/expression.js';
import type { Declarations } from './declarations.js';
import type { Options } from './description.js';
import { fieldOf, type Source, type Stored, storedOf } from './fields.js';
import type { Gaps } from './gaps.js';
import type { Listing, Types } from './types.js';
import { valueOf } from './values.js';
import { type BySerializer, isSame, merged, unnamed } from './variants.js';

/** The options that a class takes from its base unless it has its own, with their values where no class has any. */
const INHERITED: Options = { unknownMembers: 'error', discriminator: '$type' };

interface Filled {
  /** For each member, the inherited ones too. */
  readonly stored: ReadonlyMap<string, BySerializer<Stored>>;
  /** The values of the `INHERITED` options. */
  readonly passedOn: BySerializer<Options>;
}

/** Gives the classes their bases, options and fields. */
export class Classes {
  private readonly filled = new Map<string, Filled>();
  /** Initial values wait for the fields of all classes. */
  private readonly unset: (() => void)[] = [];

  constructor(
    private readonly declarations: Declarations,
    private readonly serializers: readonly Types[],
    private readonly gaps: Gaps,
  ) {}

  fill(): void {
    for (const id of this.declarations.ids()) if (this.declarations.of(id)!.kind === 'class') this.class(id);
    for (const set of this.unset) set();
  }

  private class(id: string): Filled {
    if (this.filled.has(id)) return this.filled.get(id)!;
    const { declarations } = this;
    const draft = declarations.of(id) as ClassDraft;
    const { bases, abstract } = declarations.description.types[id]!;
    const baseId = bases.find((base) => declarations.of(base));
    const base = baseId === undefined ? undefined : this.class(baseId);
    if (baseId !== undefined) draft.base = declarations.of(baseId) as ClassDraft;

    const users = this.serializers.filter(({ serializer }) => serializer.contracts[id]);
    const heirs = users.filter(({ serializer: { contracts } }) => contracts[baseId!] && !contracts[id]!.detached);
    const passedOn = new Map<string, Options>();
    const options = users.map((types): [string, Options] => {
      const { name } = types.serializer;
      const before = heirs.includes(types) ? base!.passedOn.get(name)! : INHERITED;
      const own = { ...this.optionsOf(id, types), inherits: base && !heirs.includes(types) ? false : undefined };
      const kept = Object.keys(INHERITED).map((key) => [key, (own as Options)[key] ?? before[key]] as const);
      passedOn.set(name, Object.fromEntries(kept));
      const changed = kept.map(([key, value]) => [key, value === before[key] ? undefined : value]);
      return [name, { ...own, ...Object.fromEntries(changed) }];
    });
    // A serializer that refuses the class must not meet it as a subtype.
    const refusing = this.serializers.filter(
      (types) => !users.includes(types) && bases.some((id) => types.serializer.contracts[id]),
    );
    const { variants, ...common } = merged(new Map(options));
    const unknown = refusing.map(({ serializer }) => [serializer.name, { known: false }]);
    const allVariants = {
      ...(variants as Options),
      ...Object.fromEntries([...unknown, ...this.replacements(id, draft)]),
    };
    draft.options = {
      name: draft.name,
      ...(abstract ? { abstract } : {}),
      ...common,
      ...(Object.keys(allVariants).length > 0 ? { variants: allVariants } : {}),
    };
    const filled = { passedOn, stored: this.fields(id, baseId, users, heirs) };
    this.filled.set(id, filled);
    return filled;
  }

  /** The serializers that store the class in a form of their own. Its members would be quite wrong there. */
  private replacements(id: string, { name }: ClassDraft): [string, Options][] {
    return this.serializers.flatMap((types) => {
      const shape = types.serializer.roots[id];
      if (shape === undefined || shape.kind === 'named') return [];
      const place = { name, remarks: [] };
      if (shape.kind !== 'opaque')
        this.gaps.warn(`In ${types.serializer.name}, a class is stored as another type, and read as that`, place);
      return [
        [
          types.serializer.name,
          { as: expression({ kind: 'type', type: types.of({ ...shape, nullable: false }, place) }) },
        ],
      ];
    });
  }

  /** The class's own options under one serializer, with those that make it a subtype. */
  private optionsOf(id: string, types: Types): Options {
    const { declarations } = this;
    const { name, contracts, codecs } = types.serializer;
    const draft = declarations.of(id) as ClassDraft;
    const { bases, abstract } = declarations.description.types[id]!;
    const listings = types.listingsOf(id);
    const underBases = bases.flatMap((base) => listings.filter((listing) => listing.id === base));
    const tagging = (underBases[0] ?? listings[0])?.options ?? {};
    if (underBases.some(({ options }) => Object.keys(options).length > 0 && !isSame(options, tagging))) {
      this.gaps.warn(
        `In ${name}, the bases of ${id} give it different tags, and only that of ${underBases[0]!.id} is used`,
      );
    }

    const own = contracts[id]!.options ?? {};
    const interfaces = this.interfacesOf(id).flatMap((token) => {
      const listing = listings.find((found) => found.id === token);
      // A serializer that never meets the interface may as well be told of it.
      return listing || !contracts[token] ? [this.implementation(token, draft, listing, tagging)] : [];
    });
    const isStranger =
      listings.length === 0 && !abstract && bases.some((base) => contracts[base]) && !contracts[id]!.detached;
    const hasIds =
      own.unknownMembers === 'keep' &&
      [...Object.values(codecs), ...Object.values(contracts).map(({ options }) => options)].some(
        (found) => found?.references,
      );
    if (hasIds)
      this.gaps.warn(`In ${name}, ${id} skips the members that it lacks: with references, they cannot be kept`);
    return unnamed(
      {
        ...tagging,
        ...own,
        protobuf: { ...(tagging.protobuf as Options), ...(own.protobuf as Options) },
        ...(hasIds ? { unknownMembers: 'ignore' } : {}),
        implements: this.interfacesOf(id).length > 0 ? interfaces : undefined,
        known: isStranger ? false : undefined,
      },
      draft.name,
    );
  }

  private interfacesOf(id: string): string[] {
    const listing = this.serializers.flatMap((types) => types.listingsOf(id).map((found) => found.id));
    return [...new Set(listing)].filter((token) => this.declarations.of(token)!.kind === 'interface');
  }

  private implementation(id: string, draft: ClassDraft, listing: Listing | undefined, tagging: Options): unknown {
    const token = this.declarations.of(id) as InterfaceDraft;
    if (!token.classes.includes(draft)) token.classes.push(draft);
    const { id: key, tag } = listing?.options ?? tagging;
    if (key === tagging.id && tag === tagging.tag) return expression({ kind: 'type', type: token });
    return expression({
      kind: 'as',
      token,
      identity: key === undefined ? { tag: tag as string } : { id: key as number },
    });
  }

  /** Declares the members that are new, or that any serializer stores otherwise than in the base. */
  private fields(
    id: string,
    baseId: string | undefined,
    users: readonly Types[],
    heirs: readonly Types[],
  ): Filled['stored'] {
    const { declarations, gaps } = this;
    const draft = declarations.of(id) as ClassDraft;
    const { types } = declarations.description;
    const before = baseId === undefined ? undefined : this.filled.get(baseId)!.stored;
    const inheritedFields = lineage(draft.base).flatMap(({ fields }) => fields);
    const keys = new Set([...(before?.keys() ?? []), ...Object.keys(types[id]!.members)]);
    const membersOf = users.map(
      (user) => new Map(user.serializer.contracts[id]!.members.map((member) => [member.key, member])),
    );

    const all = new Map<string, BySerializer<Stored>>();
    for (const key of keys) {
      const { doc, initial } = types[id]!.members[key] ?? {};
      const members = new Map(
        users.flatMap((user, i) => (membersOf[i]!.has(key) ? [[user, membersOf[i]!.get(key)!]] : [])),
      );
      const source: Source = { key, initial, members, place: { name: `${draft.name}.${key}`, remarks: [] } };
      const stored = storedOf(source, declarations);
      all.set(key, stored);
      const inherited = inheritedFields.find((field) => field.key === key);
      const fromBase = (user: Types): Stored | undefined =>
        heirs.includes(user) ? before?.get(key)?.get(user.serializer.name) : undefined;
      const isStoredAlike = users.every((user) => isSame(stored.get(user.serializer.name), fromBase(user)));
      if (isStoredAlike && (stored.size === 0 || isSame(initial, types[baseId!]!.members[key]?.initial))) continue;

      const names = users.map(({ serializer }) => serializer.name);
      const undone = new Map(
        [...stored].map(([name, own]) => [name, undoing(own, fromBase(users[names.indexOf(name)]!), key)]),
      );
      const field = fieldOf(
        source,
        undone,
        names.filter((name) => !stored.has(name)),
        inherited?.type,
        gaps,
      );
      const index = draft.fields.push(field) - 1;
      const isLeftOut = [...stored.values()].every(({ type }) => type.kind === 'optional');
      const isRecord = field.type.kind === 'record';
      this.unset.push(() => {
        const value = isLeftOut ? undefined : isRecord ? {} : valueOf(initial, field.type, declarations);
        const { remarks } = source.place;
        if (value === undefined && field.type.kind !== 'optional')
          remarks.push('C# gives it an initial value that is not carried over.');
        draft.fields[index] = {
          ...field,
          initial: value,
          doc: [doc, ...remarks].filter(Boolean).join('\n\n'),
        } satisfies FieldDraft;
      });
    }
    return all;
  }
}

/** A field that is declared again keeps the options of its base, unless it says otherwise. */
function undoing(own: Stored, inherited: Stored | undefined, key: string): Stored {
  const neutral = Object.entries({ name: key, required: false, omitDefault: false });
  return {
    ...own,
    options: { ...Object.fromEntries(neutral.filter(([name]) => inherited?.options[name])), ...own.options },
  };
}
