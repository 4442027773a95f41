import { json } from '@polywire/json';
import fc from 'fast-check';
// The generator is no part of the testkit's public surface.
import { Kit } from '../../../../packages/testkit/src/kit.js';
import { randomCase } from '../../../../packages/testkit/src/random/case.js';
import type { Case } from '../case.js';

/** The models that the behaviour suite draws, with every feature. */
export function randomCases(seed: number, numRuns: number): Case[] {
  const kit = new Kit(json, {});
  return fc.sample(fc.gen(), { seed, numRuns }).map((draw, i) => {
    const { root, value, options, description } = randomCase(draw, kit);
    return { name: `random ${i}\n${description}`, type: root, values: [value], options };
  });
}
