import type { CallOptions, DecodeOptions } from '../call/options.js';
import type { ErrorCode } from '../errors/error.js';
import type { OwnBytes, Unwritable } from '../model/agreement.js';

/** An encoded document. Bytes have their own buffer, so you can pass them to `Response` and `Blob`. */
export type Encoded<Data> = Data extends Uint8Array ? OwnBytes : Data;

/** One problem in a document. */
export interface Issue {
  /** Includes the path and the position. */
  readonly message: string;
  /** The names in the document, and the indexes, that lead to the value. */
  readonly path?: readonly (string | number)[];
  readonly code?: ErrorCode;
}

/** The decoded value, or the problems that were found. */
export type Decoded<T> = { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly Issue[] };

/**
 * Encodes and decodes one type in one format. `Data` is `string` for text formats and `Uint8Array` for binary ones.
 *
 * @example
 * ```ts
 * const points = json(t.struct({ x: t.int32 }));
 * points.encode({ x: 1 }); // → {"x":1}
 * points.decode('{"x":2}'); // → { x: 2 }
 * ```
 */
export interface Codec<T, Data = string | Uint8Array> {
  /** The format's name, such as `json`. */
  readonly format: string;
  readonly mediaType: string;
  /** Serializes a value. Throws a `PolywireError` if it does not match the model. */
  encode(value: T | Unwritable<T>, options?: CallOptions): Encoded<Data>;
  /** Parses and checks a document, or throws a `PolywireError`. Text formats accept a string or bytes. */
  decode(data: Data | Uint8Array | ArrayBuffer, options?: DecodeOptions<T>): T;
  /** Whether `decode` would succeed. It reads the whole document. */
  canDecode(data: unknown, options?: CallOptions): boolean;
  /** The codec as a Standard Schema, whose input is a document and whose output is the decoded value. */
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: 'polywire';
    readonly types?: { readonly input: Data | Uint8Array; readonly output: T };
    validate(data: unknown, options?: { readonly libraryOptions?: object | undefined }): Decoded<T>;
  };
}

/**
 * Decodes a document with one codec and encodes it with another.
 *
 * @example
 * ```ts
 * convert('[1,2]', json(t.list(t.int32)), msgpack(t.list(t.int32))); // → 92 01 02
 * ```
 */
export function convert<T, From, To>(
  data: NoInfer<From> | Uint8Array | ArrayBuffer,
  from: Codec<T, From>,
  // Not a `Codec`, whose method would let a codec of a narrower type pass.
  to: { readonly encode: (value: NoInfer<T>, options?: CallOptions) => To },
  options?: CallOptions,
): To {
  return to.encode(from.decode(data, options), options);
}

/**
 * Decodes a document, and returns its problems instead of throwing. JSON reports up to 100, other formats the first.
 *
 * @example
 * ```ts
 * tryDecode(json(t.list(t.uint8)), '[1,300]').issues?.[0]?.path; // → [ 1 ]
 * ```
 */
export function tryDecode<T, Data>(codec: Codec<T, Data>, data: unknown, options?: DecodeOptions<T>): Decoded<T> {
  return codec['~standard'].validate(data, { libraryOptions: options });
}
