import type { Case, CaseCodec } from '../case.js';
import { block, printDeclarations } from './csharp/declarations.js';
import { typeName, typeOf } from './csharp/syntax.js';
import { printValue } from './csharp/values.js';
import { drawModel } from './draw/models.js';
import { Random } from './draw/random.js';
import { drawValue } from './draw/values.js';
import type { Change, Model, Value } from './model.js';
import { Types } from './polywire/types.js';
import { buildValue } from './polywire/values.js';
import type { Limit, Profile, Setup } from './profile.js';

/** One random model with its value, as a case on each side. */
export interface Sample {
  readonly source: string;
  readonly tested: Case;
  readonly model: Model;
}

const unchanged: Change = (value) => value;

export function sampleName(number: number): string {
  return `random-${String(number).padStart(4, '0')}`;
}

/** The sample depends on its three arguments alone, so that it can be run again by itself. */
export function drawSample(profile: Profile, seed: number, number: number): Sample {
  const random = new Random(`${profile.peer}/${seed}/${number}`);
  const setup = profile.setUp(random);
  const model = drawModel(random, `Drawn.${profile.peer.replaceAll('-', '_')}.Model${number}`, setup.limits);
  const peer = setup.annotate(model);
  const value = drawValue(random, model, setup);
  const name = sampleName(number);

  const lines = [
    ...profile.usings.map((namespace) => `using ${namespace};`),
    `namespace ${model.namespace};`,
    ...printDeclarations(model),
    ...block('internal static class Drawn', printCase(name, peer, model, value, setup.limits)),
  ];
  return { source: `${lines.join('\n')}\n`, tested: buildCase(name, setup, model, value), model };
}

function printCase(
  name: string,
  peer: string,
  { root, classes }: Model,
  value: Value,
  limits: readonly Limit[],
): string[] {
  const type = typeName(root);
  const written = printValue(value, root, unchanged);
  const read = printValue(value, root, losses(limits, 'stored', 'dotnetReads'));
  const loses = read.join() !== written.join();
  const related = classes.filter(({ argument }) => argument).map(typeOf);
  return [
    `[Cases] private static IEnumerable<Case> All() => new[] { ${peer}.Case("${name}", Written())${loses ? '.ReadsBackAs(Read())' : ''} with { Related = [${related.join(', ')}] } };`,
    ...block(`private static ${type} Written()`, written),
    ...(loses ? block(`private static ${type} Read()`, read) : []),
  ];
}

function buildCase(name: string, setup: Setup, model: Model, value: Value): Case {
  const types = new Types(model);
  const knownTypes = model.classes.filter(({ argument }) => argument).map((generic) => types.closed(generic));
  // Made on use, so that a model which Polywire refuses fails its own case alone.
  const codec = (): CaseCodec<unknown> => setup.codec(types.of(model.root), { knownTypes }, model);
  return {
    name,
    codec: { encode: (written) => codec().encode(written), decode: (document) => codec().decode(document) },
    value: buildValue(value, model.root, types.classes, unchanged),
    readsBackAs: buildValue(value, model.root, types.classes, losses(setup.limits, 'stored')),
  };
}

function losses(limits: readonly Limit[], ...stages: ('stored' | 'dotnetReads')[]): Change {
  const steps = stages.flatMap((stage) => limits.flatMap((limit) => limit[stage] ?? []));
  return (value, place) => steps.reduce((current, step) => step(current, place) || current, value);
}
