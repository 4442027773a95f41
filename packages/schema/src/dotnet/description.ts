// What the C# helper prints. Types are referred to by their C# names; what is false or empty is left out.

export interface Description {
  readonly roots: readonly string[];
  readonly types: Readonly<Record<string, ClrType>>;
  readonly serializers: readonly Serializer[];
  readonly warnings: readonly string[];
}

/** What is the same for every serializer. */
export interface ClrType {
  readonly kind: 'class' | 'interface' | 'enum';
  /** Identifiers for it, the shortest first. */
  readonly names: readonly string[];
  readonly doc?: string;
  readonly abstract?: boolean;
  /** The nearest first. */
  readonly bases: readonly string[];
  readonly members: Readonly<Record<string, { readonly doc?: string; readonly initial?: Value }>>;
  readonly integer?: string;
  readonly flags?: boolean;
  readonly constants?: readonly { readonly name: string; readonly number: string; readonly doc?: string }[];
}

/** The text of a scalar, the items or entries of a collection, or an object with the members that are not initial. */
export type Value =
  null | string | readonly Value[] | { readonly type: string; readonly members: Readonly<Record<string, Value>> };

/** Spelled as Polywire's own. */
export type Options = Readonly<Record<string, unknown>>;

export interface Serializer {
  /** Also the name of its variant. */
  readonly name: string;
  /** By format. */
  readonly codecs: Readonly<Record<string, Options>>;
  readonly roots: Readonly<Record<string, Shape>>;
  readonly contracts: Readonly<Record<string, Contract>>;
  readonly refused: Readonly<Record<string, { readonly reason: string; readonly marked?: boolean }>>;
}

export interface Contract {
  readonly options?: Options;
  /** With the inherited ones. */
  readonly members: readonly Member[];
  /** What may stand where the type is declared, with the options that tag it. */
  readonly subtypes: Readonly<Record<string, Options>>;
  /** It is stored as if it had no base. */
  readonly detached?: boolean;
}

export interface Member {
  readonly key: string;
  readonly shape: Shape;
  readonly options?: Options;
  /** The application decides whether it is written. */
  readonly conditional?: boolean;
  /** .NET writes it and never reads it. */
  readonly computed?: boolean;
  /** An attribute gives its name, so no naming policy may change that. */
  readonly pinned?: boolean;
  readonly default?: Value;
}

export interface Shape {
  /** `any` is an `object`, and `boxed` one that holds its one part. A `tree` is free-form content, and the form of an `opaque` type is hidden. */
  readonly kind:
    | 'scalar'
    | 'named'
    | 'list'
    | 'set'
    | 'stack'
    | 'map'
    | 'record'
    | 'tuple'
    | 'choice'
    | 'namedChoice'
    | 'any'
    | 'boxed'
    | 'tree'
    | 'xmlElement'
    | 'opaque';
  /** Of a scalar, or of a named or opaque type. */
  readonly name?: string;
  /** An item; a key and a value; the items of a tuple; or the branches of a choice. */
  readonly parts?: readonly Shape[];
  readonly nullable?: boolean;
  readonly options?: Options;
  /** What hides an opaque type's form. */
  readonly converter?: string;
  /** The XML element of a branch. One without is text. */
  readonly element?: string | { readonly name: string; readonly namespace: string };
}
