import type { Feature } from './draft/draft.js';
import { areAlternatives, clash, type Run } from './run.js';

export interface Coverage {
  /** All pairs of features, but for those that are alternatives. */
  readonly pairs: number;
  /** Those that the target lists as refused. */
  readonly clashes: number;
  /** Each pair that has not met, and each listed clash that has. */
  readonly gaps: readonly string[];
}

/** How many features each try at a pair has. Many cover more pairs at once, and few are refused less often. */
const SIZES = [10, 8, 6, 4, 3, ...Array<number>(60).fill(2)];
const CLASH_SIZES = [2, 2, 2];

/**
 * Draws models until every pair of features has met. A pair has met when a model with both has written and read back
 * a value that reaches all its parts, so a refusal never counts.
 */
export async function coverPairs(run: Run): Promise<Coverage> {
  const { dice, target } = run;
  const { features } = target;
  const related = (test: (a: Feature, b: Feature) => boolean): Map<Feature, Set<Feature>> =>
    new Map(features.map((a) => [a, new Set(features.filter((b) => !areAlternatives(a, b) && test(a, b)))]));
  const unmet = related(() => true);
  const partners = related((a, b) => !clash(target, a, b));

  /** Adds the features that bring the most unmet pairs. */
  function widen(chosen: Feature[], size: number): Feature[] {
    let candidates = dice.shuffle(features);
    while (chosen.length < size) {
      candidates = candidates.filter((candidate) => chosen.every((each) => partners.get(each)!.has(candidate)));
      if (candidates.length === 0) break;
      const gains = candidates.map((candidate) => chosen.filter((each) => unmet.get(each)!.has(candidate)).length);
      chosen.push(candidates[gains.indexOf(Math.max(...gains))]!);
    }
    return chosen;
  }

  const pairs = features.flatMap((a, i) =>
    features.slice(0, i).flatMap((b) => (areAlternatives(a, b) ? [] : [[a, b] as const])),
  );
  const gaps: string[] = [];
  for (const [a, b] of dice.shuffle(pairs)) {
    const isClash = !partners.get(a)!.has(b);
    let reason = '';
    for (const size of isClash ? CLASH_SIZES : SIZES) {
      if (!unmet.get(a)!.has(b)) break;
      const chosen = widen([a, b], size);
      const { verdict, message } = await run.try(chosen);
      if (verdict === 'same') for (const one of chosen) for (const other of chosen) unmet.get(one)!.delete(other);
      reason = verdict === 'same' ? 'is listed as a clash, but works' : message;
    }
    if (isClash !== unmet.get(a)!.has(b)) gaps.push(`${a.name} + ${b.name}: ${reason}`);
  }
  return { pairs: pairs.length, clashes: pairs.filter(([a, b]) => clash(target, a, b)).length, gaps };
}
