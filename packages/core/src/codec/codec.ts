import type { CallOptions, DecodeOptions } from '../call/options.js';
import type { ErrorCode } from '../errors/error.js';
import type { OwnBytes, Unwritable } from '../model/agreement.js';

/** A written document. Bytes have a buffer of their own, so `Response` and `Blob` take them. */
export type Encoded<Data> = Data extends Uint8Array ? OwnBytes : Data;

/** One fault of a document. */
export interface Issue {
  /** With the path and the position. */
  readonly message: string;
  /** The names in the document, and the indexes, that lead to the value. */
  readonly path?: readonly (string | number)[];
  readonly code?: ErrorCode;
}

/** A document's value, or else its faults. */
export type Decoded<T> = { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly Issue[] };

/** Reads and writes the values of one type in one format. `Data` is `string` for text formats, and `Uint8Array` for binary ones. */
export interface Codec<T, Data = string | Uint8Array> {
  /** The format's name, such as `json`. */
  readonly format: string;
  readonly mediaType: string;
  encode(value: T | Unwritable<T>, options?: CallOptions): Encoded<Data>;
  /** Text formats take a string or bytes. */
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

/** Reads a document with one codec and writes it with another. */
export function convert<T, From, To>(
  data: NoInfer<From> | Uint8Array | ArrayBuffer,
  from: Codec<T, From>,
  // Not a `Codec`, whose method would let a codec of a narrower type pass.
  to: { readonly encode: (value: NoInfer<T>, options?: CallOptions) => To },
  options?: CallOptions,
): To {
  return to.encode(from.decode(data, options), options);
}

/** Decodes without throwing for a bad document. JSON gives up to 100 of its faults, and other formats the first. */
export function tryDecode<T, Data>(codec: Codec<T, Data>, data: unknown, options?: DecodeOptions<T>): Decoded<T> {
  return codec['~standard'].validate(data, { libraryOptions: options });
}
