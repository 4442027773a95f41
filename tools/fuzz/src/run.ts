import { Dice } from './dice.js';
import type { Feature } from './draft/draft.js';
import { scalarFeatures } from './features/scalars.js';
import type { Target } from './formats/target.js';
import type { Case } from './trial/script.js';
import { attempt, type Outcome } from './trial/trial.js';

/** The cases that one seed gives for one format, and how they went. */
export class Run {
  readonly dice: Dice;
  models = 0;
  readonly values = { same: 0, refused: 0, fault: 0 };
  readonly failing: Case[] = [];

  constructor(
    readonly target: Target,
    seed: number,
  ) {
    this.dice = new Dice(seed);
  }

  /** Gives the outcome of the value that reaches every part of the model. */
  async try(features: readonly Feature[]): Promise<Outcome> {
    const tried = { target: this.target, features: this.dice.shuffle(features), seed: this.dice.below(1e6) };
    const { outcomes } = await attempt(tried);
    this.models++;
    for (const { verdict } of outcomes) this.values[verdict]++;
    if (outcomes.some(({ verdict }) => verdict === 'fault')) this.failing.push(tried);
    return outcomes[0]!;
  }

  /** Tries a model that is mostly structure, where three or more features often meet in one place. */
  async tryDense(): Promise<void> {
    const { dice, target } = this;
    const chosen: Feature[] = [];
    const references = target.features.filter(({ name }) => name === 'references=true' && dice.oneIn(5));
    const structure = target.features.filter(
      (each) => (each.build ?? each.finish) && !each.name.includes('=') && !scalarFeatures.includes(each),
    );
    for (const feature of [...references, ...dice.shuffle(target.features).slice(0, 2), ...dice.shuffle(structure)]) {
      const fits = chosen.every((other) => !areAlternatives(feature, other) && !clash(target, feature, other));
      if (fits && chosen.length < 6) chosen.push(feature);
    }
    await this.try(chosen);
  }
}

export const areAlternatives = (a: Feature, b: Feature): boolean =>
  a === b || (a.group !== undefined && a.group === b.group);

export function clash({ clashes }: Target, a: Feature, b: Feature): boolean {
  return clashes.some(
    ([left, right]) =>
      (left.includes(a.name) && right.includes(b.name)) || (left.includes(b.name) && right.includes(a.name)),
  );
}
