export interface CaseCodec<T> {
  encode(value: T): string | Uint8Array | Promise<Uint8Array>;
  decode(document: Uint8Array): unknown;
}

export interface Case<T = unknown> {
  /** The name of the C# case, and of its fixture. */
  readonly name: string;
  readonly codec: CaseCodec<T>;
  /** What Polywire writes, and by default what it must read from .NET's document. */
  readonly value: T;
  /** What Polywire must read, where the wire does not preserve `value`. */
  readonly readsBackAs?: unknown;
  /** Why Polywire does not write this document. */
  readonly readOnly?: string;
  /** Why the bytes differ from .NET's, for a peer that otherwise requires the same bytes. */
  readonly bytesDiffer?: string;
}

/** Has the compiler check that the value suits the codec. */
export function interopCase<T>(definition: Case<T>): Case {
  return definition;
}
