import type { Case } from './trial/script.js';
import { attempt } from './trial/trial.js';

export interface Fault {
  readonly failing: Case;
  readonly message: string;
  /** The model and the value. */
  readonly source: string;
}

/** The step that failed, and the first word on how. */
const stepOf = (message: string): string => message.split(/[: ]+/, 3).join();

export async function faultsOf(failing: Case): Promise<Fault[]> {
  const { script, outcomes } = await attempt(failing);
  return outcomes.flatMap(({ verdict, message }, i) =>
    verdict === 'fault' ? [{ failing, message, source: `${script.model}\nconst value = ${script.values[i]};` }] : [],
  );
}

/** Drops features for as long as some seed shows the same sort of fault, and then looks for the shortest script. */
export async function shrink(fault: Fault): Promise<Fault> {
  let best = fault;
  async function tryOut(features: Case['features'], seeds: number): Promise<boolean> {
    const before = best;
    for (let i = 0; i < seeds && (best === before || features === before.failing.features); i++) {
      for (const found of await faultsOf({ ...before.failing, features, seed: before.failing.seed + i })) {
        const isSmaller = features.length < best.failing.features.length || found.source.length < best.source.length;
        if (isSmaller && stepOf(found.message) === stepOf(fault.message)) best = found;
      }
    }
    return best !== before;
  }
  for (const seeds of [1, 8, 40]) {
    for (const feature of best.failing.features) {
      await tryOut(
        best.failing.features.filter((other) => other !== feature),
        seeds,
      );
    }
  }
  await tryOut(best.failing.features, 30);
  return best;
}

/** A short script for each of the first few faults. A case that has all the features of an earlier one is passed over. */
export async function reportsOf(cases: readonly Case[], most = 10): Promise<string[]> {
  const faults: Fault[] = [];
  for (const each of cases) {
    const isKnown = faults.some(({ failing }) => failing.features.every((feature) => each.features.includes(feature)));
    if (!isKnown && faults.length < most) faults.push(await shrink((await faultsOf(each))[0]!));
  }
  return faults.map(report);
}

export function report({ failing: { target, features, seed }, source, message }: Fault): string {
  const names = features.map(({ name }) => name).join(' + ');
  return `// ${target.format.info.name}, seed ${seed}: ${names}\n${source}\n${message.replace(/^/gm, '// ')}\n`;
}
