import { join, parse } from 'node:path';
import { usageFailure } from '../errors/failure.js';
import { isStandardInput } from '../io/input.js';

export interface OutputFlags {
  readonly output?: string;
  readonly outDir?: string;
}

const IGNORES_CASE = process.platform === 'darwin' || process.platform === 'win32';

/** Where each input goes. No two go to the same place. */
export function targetsOf(inputs: readonly string[], extension: string, { output, outDir }: OutputFlags): string[] {
  if (outDir === undefined) {
    if (inputs.length > 1) throw usageFailure(`${inputs.length} inputs need --out-dir`);
    return [output ?? '-'];
  }
  const taken = new Map<string, string>();
  return inputs.map((input) => {
    if (isStandardInput(input)) throw usageFailure('Standard input has no name for --out-dir. Use --output');
    const target = join(outDir, `${parse(input).name}.${extension}`);
    const key = IGNORES_CASE ? target.normalize().toLowerCase() : target;
    if (taken.has(key)) throw usageFailure(`${taken.get(key)} and ${input} would both be written to ${target}`);
    taken.set(key, input);
    return target;
  });
}
