// Covers every pair of features in the formats that are named, or in all, and goes on with dense models.
import { parseArgs } from 'node:util';
import { targets } from './formats/index.js';
import { coverPairs } from './pairs.js';
import { Run } from './run.js';
import { reportsOf } from './shrink.js';

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { seed: { type: 'string', default: '1' }, models: { type: 'string', default: '10000' } },
});

for (const name of positionals.length > 0 ? positionals : Object.keys(targets)) {
  const target = targets[name];
  if (target === undefined) throw new Error(`Expected one of ${Object.keys(targets).join(', ')}, found ${name}`);
  const run = new Run(target, Number(flags.seed));
  const { pairs, clashes, gaps } = await coverPairs(run);
  console.log(
    `${name}: ${target.features.length} features, ${pairs} pairs, ${clashes} clashes, ${gaps.length} gaps after ${run.models} models`,
  );
  while (run.models < Number(flags.models)) await run.tryDense();
  const { same, refused, fault } = run.values;
  console.log(`${name}: ${run.models} models, whose values gave ${same} same, ${refused} refused, ${fault} faults`);
  for (const problem of [...gaps, ...(await reportsOf(run.failing))]) {
    console.log(problem);
    process.exitCode = 1;
  }
}
