const POOL_SIZE = 1024;

let pool = new ArrayBuffer(0);
let used = 0;

/**
 * A copy of the few bytes of a UUID, a decimal or an ObjectId. The library asks them for their `buffer`, and to give a small array
 * one of its own takes the engine several times as long as all else.
 */
export function pooled(bytes: Uint8Array, start = 0, end = bytes.length): Uint8Array {
  const length = end - start;
  if (used + length > pool.byteLength) {
    pool = new ArrayBuffer(POOL_SIZE);
    used = 0;
  }
  const copy = new Uint8Array(pool, used, length);
  for (let i = 0; i < length; i++) copy[i] = bytes[start + i]!;
  used += length;
  return copy;
}
