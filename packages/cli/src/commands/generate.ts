import { usageFailure } from '../errors/failure.js';
import { writeOutput } from '../io/output.js';
import { isSchema, type ModelFlags } from '../model/model.js';
import type { OutputFlags } from './targets.js';

export async function generate(given: string | undefined, { model, output }: ModelFlags & OutputFlags): Promise<void> {
  const [file, another] = [given, model].filter((name) => name !== undefined);
  if (file === undefined || another !== undefined || !isSchema(file)) {
    throw usageFailure('Name one .xsd or .proto file. For sample documents, use "polywire infer"');
  }
  const { draftOf, toTypeScript } = await import('../model/drafts.js');
  await writeOutput(output ?? '-', [toTypeScript(await draftOf(file))]);
}
