/** The bytes of a document with a view of them. There may be more after its `size`. */
export interface Source {
  readonly data: Uint8Array;
  readonly view: DataView;
  size: number;
}

/** To copy this much takes less time than to make two views of it. */
const SMALL = 2048;

/** The buffer of the last small document. A call takes it away, so a nested call gets another. */
let spare: Source | undefined;

export function sourceOf(bytes: Uint8Array): Source {
  const { buffer, byteOffset, length } = bytes;
  // The `slice` of Node's `Buffer` is no copy.
  const data = bytes.constructor === Uint8Array ? bytes : new Uint8Array(buffer, byteOffset, length);
  return { data, view: new DataView(buffer, byteOffset, length), size: length };
}

/** As `sourceOf`, but faster for a small document if `returnSource` follows. */
export function borrowSource(bytes: Uint8Array): Source {
  const { length } = bytes;
  if (length > SMALL) return sourceOf(bytes);
  const source = spare ?? sourceOf(new Uint8Array(SMALL));
  spare = undefined;
  source.data.set(bytes);
  source.size = length;
  return source;
}

/** Only for a result of `borrowSource`. */
export function returnSource(source: Source): void {
  if (source.size <= SMALL) spare = source;
}
