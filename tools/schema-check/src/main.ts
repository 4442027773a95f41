import { type Case, Tally, type Target } from './case.js';
import { formatCases } from './cases/formats.js';
import { interopCases } from './cases/interop.js';
import { randomCases } from './cases/random.js';
import { subtypeCases } from './cases/subtypes.js';
import { valueCases } from './cases/values.js';
import { ajvTarget } from './tools/ajv.js';
import { protocTarget } from './tools/protoc.js';
import { xmllintTarget } from './tools/xmllint.js';

// Has outside tools judge Polywire's documents by Polywire's schemas. The arguments name the formats; default: all.

const { POLYWIRE_SEED = 1, POLYWIRE_FUZZ_RUNS = 100 } = process.env;
const formats = process.argv.slice(2);
const targets = [
  ...(['system-text-json', 'json-net', 'data-contract'] as const).map(ajvTarget),
  ...(['xml-serializer', 'data-contract'] as const).map(xmllintTarget),
  ...(['protobuf-net', 'proto3'] as const).map(protocTarget),
].filter(({ format }) => formats.length === 0 || formats.includes(format));
if (targets.length === 0) throw new Error(`Expected json, xml or protobuf, found ${formats.join(' ')}`);

const random = randomCases(Number(POLYWIRE_SEED), Number(POLYWIRE_FUZZ_RUNS));
const cases = [...interopCases, ...subtypeCases, ...valueCases, ...formatCases, ...random];

function isFor({ format, dialect }: Target, { only }: Case): boolean {
  return only === undefined || only.includes(format) || only.includes(`${format}/${dialect}`);
}

for (const target of targets) {
  const label = `${target.format} (${target.dialect})`;
  const models = cases.filter((tested) => isFor(target, tested));
  const tally = new Tally();
  let failed = 0;
  for (const tested of models) {
    try {
      target.check(tested, tally);
    } catch (error) {
      tally.failures.push(String(error));
    }
    const [failure] = tally.failures.splice(0);
    if (failure === undefined) continue;
    console.error(`FAILED ${label}: ${tested.name}\n${failure}\n`);
    failed++;
    process.exitCode = 1;
  }
  const verdicts = `accepts ${tally.accepted} right documents and rejects ${tally.rejected} wrong ones`;
  console.log(`${label}: ${models.length} models, ${failed} failed; ${target.tool} ${verdicts}`);
}
