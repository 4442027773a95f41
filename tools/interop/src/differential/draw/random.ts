import { createHash } from 'node:crypto';

/** A repeatable source of choices: SHA-256 of the seed and a counter. */
export class Random {
  private block = Buffer.alloc(0);
  private blocks = 0;

  constructor(private readonly seed: string) {}

  /** An integer from 0 up to, and without, `bound`. */
  below(bound: number): number {
    if (this.block.length === 0) this.block = createHash('sha256').update(`${this.seed}/${this.blocks++}`).digest();
    const word = this.block.readUInt32BE();
    this.block = this.block.subarray(4);
    return Math.floor((word / 2 ** 32) * bound);
  }

  between(least: number, most: number): number {
    return least + this.below(most - least + 1);
  }

  bits(count: number): bigint {
    const words = this.several(3, 3, () => BigInt(this.below(2 ** 32)));
    return BigInt.asUintN(
      count,
      words.reduce((all, word) => (all << 32n) | word),
    );
  }

  chance(probability: number): boolean {
    return this.below(1000) < probability * 1000;
  }

  pick<const T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)]!;
  }

  /** One of the choices with the given probability, or else nothing. */
  maybe<const T>(probability: number, ...choices: readonly T[]): T | undefined {
    return this.chance(probability) ? this.pick(choices) : undefined;
  }

  several<T>(least: number, most: number, draw: (index: number) => T): T[] {
    return Array.from({ length: this.between(least, most) }, (_, index) => draw(index));
  }

  shuffled<T>(items: readonly T[]): T[] {
    const rest = [...items];
    return items.map(() => rest.splice(this.below(rest.length), 1)[0]!);
  }

  /** Draws until the result is acceptable. */
  until<T>(draw: () => T, accepts: (drawn: T) => boolean): T {
    for (let attempt = 0; attempt < 1000; attempt++) {
      const drawn = draw();
      if (accepts(drawn)) return drawn;
    }
    throw new Error(`The limits leave nothing to draw in ${this.seed}.`);
  }
}
