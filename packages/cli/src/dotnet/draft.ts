import { accessSync, constants, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { type Draft, fromAssembly } from '@polywire/schema';
import { Failure, fileFailure, usageFailure } from '../errors/failure.js';
import { type DotnetFlags, isProject } from './flags.js';
import { helperProgram } from './helper.js';
import { buildProject } from './project.js';
import { dotnet } from './sdk.js';

const STOPPED = "The assembly's code ended the process that reads it";

/** Reads an assembly, or that of a project. This runs its code. */
export function draftOfAssembly(file: string, flags: DotnetFlags): Draft {
  const map = Object.fromEntries((flags.map ?? []).map(parseMapping));
  try {
    accessSync(file, constants.R_OK);
  } catch (cause) {
    throw fileFailure(file, 'read', cause);
  }
  const draft = fromAssembly(describe(file, flags), { map });
  if (draft.roots.length > 0) return draft;
  throw new Failure('model', 'It has no type that a serializer supports', { file, notes: draft.warnings ?? [] });
}

function describe(file: string, { root = [], serializer = [], settings = [] }: DotnetFlags): string {
  const program = helperProgram(file);
  const assembly = resolve(isProject(file) ? buildProject(file) : file);
  const scratch = mkdtempSync(join(tmpdir(), 'polywire-'));
  const [request, result] = [join(scratch, 'request.json'), join(scratch, 'result.json')];
  try {
    writeFileSync(request, JSON.stringify({ assembly, roots: root, serializers: serializer, options: settings }));
    dotnet([program, request, result], STOPPED, file);
    if (!existsSync(result)) throw new Failure('model', STOPPED, { file });
    const text = readFileSync(result, 'utf8');
    if (text.startsWith('{"error"')) throw new Failure('model', JSON.parse(text).error, { file });
    return text;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

function parseMapping(text: string): [string, string] {
  const [, name, type] = /^([^=]+)=(.+)$/.exec(text) ?? [];
  if (name === undefined) throw usageFailure(`Expected NAME=TYPE for --map, found ${text}`);
  return [name, type!];
}
