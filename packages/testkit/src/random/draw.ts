import fc from 'fast-check';

export type Draw = fc.GeneratorValue;

export function below(draw: Draw, bound: number): number {
  // Without the bias towards small numbers, every choice is as likely as the next.
  return draw(() => fc.noBias(fc.nat(0xffffff))) % bound;
}

export function oneIn(draw: Draw, odds: number): boolean {
  return below(draw, odds) === 0;
}

export function pick<T>(draw: Draw, options: readonly T[]): T {
  return options[below(draw, options.length)]!;
}

export function times<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index));
}
