import { existsSync, readFileSync } from 'node:fs';
import { Failure, usageFailure } from '../errors/failure.js';
import { isStandardOutput, writeOutput } from '../io/output.js';
import { isSchema, type ModelFlags } from '../model/model.js';
import type { OutputFlags } from './targets.js';

type Flags = ModelFlags & OutputFlags & { readonly check?: boolean };

export async function generate(given: string | undefined, flags: Flags): Promise<void> {
  const { model, output = '-', check } = flags;
  const [file, another] = [given, model].filter((name) => name !== undefined);
  if (file === undefined || another !== undefined || !isSchema(file)) {
    throw usageFailure('Name one .xsd, .proto, .dll or .csproj file. For sample documents, use "polywire infer"');
  }
  if (check && isStandardOutput(output)) throw usageFailure('--check compares a file, so it needs --output');
  const { draftOf, toTypeScript } = await import('../model/drafts.js');
  const code = toTypeScript(await draftOf(file, flags));
  if (!check) return writeOutput(output, [code]);
  // Git may have changed the line ends.
  if (existsSync(output) && readFileSync(output, 'utf8').replaceAll('\r\n', '\n') === code) return;
  throw new Failure('document', 'This is out of date. Run the command again without --check', { file: output });
}
