import { existsSync, readFileSync } from 'node:fs';
import { Failure, usageFailure } from '../errors/failure.js';
import { harmless } from '../errors/report.js';
import { isStandardOutput, writeOutput } from '../io/output.js';
import { isSchema, type ModelFlags } from '../model/model.js';
import { isProto } from '../model/protos.js';
import type { OutputFlags } from './targets.js';

type Flags = ModelFlags & OutputFlags & { readonly check?: boolean };

export async function generate(given: readonly string[], flags: Flags): Promise<void> {
  const { model = [], output = '-', check } = flags;
  const files = [...given, ...model];
  const areProtos = files.length > 0 && files.every(isProto);
  if (!areProtos && (files.length !== 1 || !isSchema(files[0]!))) {
    throw usageFailure(
      'Name one .xsd, .dll or .csproj file, or .proto files. For sample documents, use "polywire infer"',
    );
  }
  if (check && isStandardOutput(output)) throw usageFailure('--check compares a file, so it needs --output');
  const { draftOf, toTypeScript } = await import('../model/drafts.js');
  const draft = await draftOf(files, flags);
  // What a .proto file has beyond its messages matters to no other command.
  if (areProtos) for (const warning of draft.warnings ?? []) process.stderr.write(`warning: ${harmless(warning)}\n`);
  const code = toTypeScript(draft);
  if (!check) return writeOutput(output, [code]);
  // Git may have changed the line ends.
  if (existsSync(output) && readFileSync(output, 'utf8').replaceAll('\r\n', '\n') === code) return;
  throw new Failure('document', 'This is out of date. Run the command again without --check', { file: output });
}
