/** Choices that follow from a seed. */
export function randomOf(seed) {
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  const below = (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 1) % bound;
  };
  return {
    below,
    oneIn: (odds) => below(odds) === 0,
    pick: (options) => options[below(options.length)],
    upTo: (most, make) => Array.from({ length: below(most + 1) }, (_, index) => make(index)),
  };
}
