import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Failure, usageFailure } from '../errors/failure.js';
import { checkOutput, isStandardOutput, writeFolder, writeOutput } from '../io/output.js';
import { KIND_EXTENSIONS, kindOf, refuseForeignFlags } from '../model/kinds.js';
import type { ModelFlags } from '../model/model.js';
import type { OutputFlags } from './targets.js';

type Flags = ModelFlags & OutputFlags & { readonly check?: boolean; readonly decorators?: boolean };

export async function generate(given: readonly string[], flags: Flags): Promise<void> {
  const { model = [], output = '-', outDir, check, decorators = false } = flags;
  const files = [...given, ...model];
  const kind = kindOf(files);
  if (kind === undefined)
    throw usageFailure(`Name an ${KIND_EXTENSIONS} file. For sample documents, use "polywire infer"`);
  refuseForeignFlags(files, flags);
  if (check && outDir === undefined && isStandardOutput(output)) {
    throw usageFailure('--check compares a file, so it needs --output');
  }
  const { draftOf, toTypeScript, toTypeScriptModules } = await import('../model/drafts.js');
  const draft = await draftOf(kind, files, flags);
  if (outDir !== undefined) {
    const modules = toTypeScriptModules(draft, { decorators });
    return check
      ? modules.forEach(({ name, text }) => compare(join(outDir, name), text))
      : writeFolder(outDir, modules);
  }
  const code = toTypeScript(draft, { decorators });
  if (check) return compare(output, code);
  checkOutput(output);
  await writeOutput(output, [code]);
}

function compare(file: string, code: string): void {
  // Git may have changed the line ends.
  if (existsSync(file) && readFileSync(file, 'utf8').replaceAll('\r\n', '\n') === code) return;
  throw new Failure('document', 'This is out of date. Run the command again without --check', { file });
}
