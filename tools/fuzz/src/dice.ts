import { createHash } from 'node:crypto';

/** Random choices that depend on the seed alone. */
export class Dice {
  private state: number;

  constructor(...seed: (string | number)[]) {
    this.state = createHash('sha1').update(seed.join()).digest().readUInt32BE();
  }

  below(bound: number): number {
    // A linear congruential generator, of which only the high bits are used.
    this.state = (Math.imul(this.state, 1_664_525) + 1_013_904_223) >>> 0;
    return Math.floor((this.state / 2 ** 32) * bound);
  }

  oneIn(odds: number): boolean {
    return this.below(odds) === 0;
  }

  pick<T>(options: readonly T[]): T {
    return options[this.below(options.length)]!;
  }

  shuffle<T>(items: readonly T[]): T[] {
    const ranked = items.map((item) => ({ item, rank: this.below(2 ** 32) }));
    return ranked.sort((a, b) => a.rank - b.rank).map(({ item }) => item);
  }
}
