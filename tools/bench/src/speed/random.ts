// Seeded, so that every run measures the same documents.

const WORDS = 'amber basket copper drawer engine feather garden harbour island jacket kettle lantern oak pen'.split(
  ' ',
);

let state = 1;

/** From 0 up to `end`, which is left out. */
export function integer(end: number): number {
  state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
  return Math.floor((state / 2 ** 32) * end);
}

export const amount = (): number => (1 + integer(50_000)) / 100;

export const int64 = (): bigint => (BigInt(integer(2 ** 31)) << 32n) | BigInt(integer(2 ** 32));

export const guid = (): string => 'xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx'.replace(/x/g, () => integer(16).toString(16));

export const words = (count: number, extra: readonly string[] = []): string =>
  Array.from({ length: count }, () => integer(WORDS.length + extra.length))
    .map((index) => WORDS[index] ?? extra[index - WORDS.length])
    .join(' ');
