import type { TypeFormats } from '@polywire/core';
import type { ScalarName } from '@polywire/core/adapter';
import { type ClassDraft, DYNAMIC, nullable, scalar, type TypeDraft } from '../draft/draft.js';
import { choiceOf } from './choices.js';
import type { Declarations } from './declarations.js';
import type { Options, Serializer, Shape } from './description.js';
import type { Gaps, Place } from './gaps.js';
import { fromLibrary, isFreeForm } from './library.js';

/** A type that lists a subtype, with the options that tag it there. */
export interface Listing {
  readonly id: string;
  readonly options: Options;
}

/** Turns the shapes of one serializer into types. */
export class Types {
  private readonly listings = new Map<string, Listing[]>();
  /** The classes with a subclass that is known under some other type. */
  private readonly extended = new Set<string>();

  constructor(
    readonly serializer: Serializer,
    private readonly declarations: Declarations,
    private readonly gaps: Gaps,
  ) {
    for (const [id, { subtypes }] of Object.entries(serializer.contracts)) {
      for (const [subtype, options] of Object.entries(subtypes)) {
        if (subtype === id || !serializer.contracts[subtype]) continue;
        this.listings.set(subtype, [...this.listingsOf(subtype), { id, options }]);
        for (const base of declarations.description.types[subtype]!.bases) this.extended.add(base);
      }
    }
  }

  listingsOf(id: string): readonly Listing[] {
    return this.listings.get(id) ?? [];
  }

  of(shape: Shape, place: Place): TypeDraft {
    const gap = this.gapIn(shape);
    const type = gap === undefined ? this.bare(shape, place) : this.hidden(shape, gap, place);
    return nullable(type, shape.nullable === true && !isFreeForm(type));
  }

  /** Why nothing is known of the shape's form, if so. */
  gapIn({ kind, name = '', converter }: Shape): string | undefined {
    const { contracts, refused } = this.serializer;
    if (kind === 'opaque')
      return converter ? `${converter} hides the form of ${name}` : `the form of ${name} is unknown`;
    if (kind !== 'named') return undefined;
    if (!contracts[name]) return `${name} is refused (${refused[name]?.reason ?? 'it has no contract'})`;
    const isAbstract = this.declarations.description.types[name]!.abstract;
    return isAbstract && !this.hasSubtypes(name) ? `nothing tells the subtypes of ${name} apart` : undefined;
  }

  private bare(shape: Shape, place: Place): TypeDraft {
    const { kind, name = '' } = shape;
    const options = shape.options === undefined ? {} : { options: shape.options as TypeFormats };
    const annotated = (of: TypeDraft): TypeDraft => (shape.options ? { kind: 'annotate', of, ...options } : of);
    const parts = (shape.parts ?? []).map((part) => this.of(part, place));
    switch (kind) {
      case 'scalar':
        if (name !== 'bigInteger' && name !== 'bigIntegerBytes') return annotated(scalar(name as ScalarName));
        return fromLibrary(name, { staticType: () => 'bigint' });
      case 'named':
        return annotated(this.named(name));
      case 'list':
      case 'set':
      case 'stack':
      case 'record':
        return { kind, of: parts[0]!, ...options };
      case 'map':
        return { kind, key: parts[0]!, of: parts[1]!, ...options };
      case 'tuple':
        return { kind, types: parts };
      case 'choice':
      case 'namedChoice':
        return choiceOf(shape, parts);
      case 'any':
        return fromLibrary('boxed', { of: DYNAMIC });
      case 'boxed': {
        // Only data contracts have these, and in JSON they name a class in `__type`.
        const options = parts[0]!.kind === 'scalar' ? {} : { discriminator: '__type' };
        return fromLibrary('boxed', { of: { kind: 'union', types: parts, options } });
      }
      case 'xmlElement':
        return { kind };
      default:
        return DYNAMIC;
    }
  }

  /** Where the declared class lists no subtypes, .NET writes any of them as that class. */
  private named(id: string): TypeDraft {
    const declared = this.declarations.of(id)!;
    return this.extended.has(id) && !this.hasSubtypes(id)
      ? { kind: 'asDeclared', of: declared as ClassDraft }
      : declared;
  }

  private hidden({ kind, name, converter }: Shape, gap: string, place: Place): TypeDraft {
    const mapped = this.gaps.mapping(converter, name);
    if (mapped !== undefined) return mapped;
    // A message has no form that tells its types, but its bytes can be carried.
    const isMessage = this.serializer.name === 'protobuf-net';
    this.gaps.warn(
      `In ${this.serializer.name}, ${gap}, so it is left as ${isMessage ? 'bytes' : 'dynamic content'} until you map it`,
      place,
    );
    if (isMessage) return scalar('bytes');
    // Without a converter, an instance of a subclass is written with its own members.
    return kind === 'named' ? fromLibrary('boxed', { of: DYNAMIC }) : DYNAMIC;
  }

  private hasSubtypes(id: string): boolean {
    const { contracts } = this.serializer;
    return Object.keys(contracts[id]!.subtypes).some((subtype) => subtype !== id && contracts[subtype]);
  }
}
