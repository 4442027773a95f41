import { accessSync, constants } from 'node:fs';
import { resolve } from 'node:path';
import { type CodecOptions, t, type TypeLike } from '@polywire/core';
import { choices, compileModel, type Node } from '@polywire/core/adapter';
import type { CodecDraft } from '@polywire/schema';
import { type DotnetFlags, isAssembly } from '../dotnet/flags.js';
import { fileFailure, Failure, usageFailure } from '../errors/failure.js';
import type { Side } from '../formats/side.js';
import type { Exports } from './module.js';
import { isProto, type ProtoFlags } from './protos.js';

export interface ModelFlags extends DotnetFlags, ProtoFlags {
  /** One file, or several .proto files. */
  readonly model?: readonly string[];
  readonly type?: string;
}

interface Model {
  readonly exports: Exports;
  /** The names of the types that a schema gives as roots. */
  readonly roots?: readonly string[];
  readonly codecs?: readonly CodecDraft[] | undefined;
}

export interface Loaded {
  /** The type of the documents, or nothing where no model is given. */
  readonly type: TypeLike | undefined;
  /** Lays the flags of a side over the settings that the model has for its format. */
  tune(side: Side): Side;
}

export async function loadType(flags: ModelFlags): Promise<Loaded> {
  const { model: files, type: name } = flags;
  if (files === undefined && name !== undefined)
    throw usageFailure('--type names a type of a model, so it needs --model');
  const model = files && (await loadModel(files, flags));
  return { type: model && typeIn(model, files!.join(', '), name), tune: (side) => tuned(side, model?.codecs ?? []) };
}

function tuned(side: Side, codecs: readonly CodecDraft[]): Side {
  const { dialect } = side.options as CodecDraft['options'];
  const codec = codecs.find(
    ({ format, options }) => format === side.format.info.name && (dialect ?? options.dialect) === options.dialect,
  );
  const given = Object.entries(side.options).filter(([, value]) => value !== undefined);
  return codec ? { ...side, options: { ...codec.options, ...Object.fromEntries(given) } } : side;
}

/** What a type is stored as, if it is one. The faults of a model are left for its codecs, which know the options. */
export function nodeOf(type: TypeLike, options: CodecOptions = {}): Node | undefined {
  let node: Node | undefined;
  try {
    compileModel(type, options, 'any format', (root) => (node = root));
  } catch {
    // What is no type at all, such as a class without a model, has a scalar as its stand-in.
    if (node?.kind === 'scalar') return undefined;
  }
  return node;
}

export function isSchema(file: string): boolean {
  return /\.xsd$/i.test(file) || isProto(file) || isAssembly(file);
}

async function loadModel(files: readonly string[], flags: ModelFlags): Promise<Model> {
  const file = files[0]!;
  if (isSchema(file)) {
    const { draftOf, toModel } = await import('./drafts.js');
    const draft = await draftOf(files, flags);
    return { exports: new Map(Object.entries(toModel(draft))), roots: draft.roots, codecs: draft.codecs };
  }
  if (!/\.[cm]?[jt]sx?$/.test(file)) {
    throw usageFailure(`Expected a .ts, .js, .xsd, .proto, .dll or .csproj file for --model, found ${file}`);
  }
  return { exports: await loadFile(file) };
}

export async function loadFile(file: string): Promise<Exports> {
  try {
    accessSync(file, constants.R_OK);
  } catch (cause) {
    throw fileFailure(file, 'read', cause);
  }
  const { loadModule } = await import('./module.js');
  return loadModule(resolve(file), file);
}

function typeIn(model: Model, file: string, name: string | undefined): TypeLike {
  if (name?.endsWith('[]')) return t.list(typeIn(model, file, name.slice(0, -2) || undefined));
  const named = model.exports.get(name ?? (model.roots?.length === 1 ? model.roots[0]! : ''));
  if (isType(named)) return named;

  const types = [...model.exports].filter((entry): entry is [string, TypeLike] => isType(entry[1]));
  if (types.length === 0) {
    throw new Failure('model', 'No type is exported. Export a class that has a model, or a type made with t', { file });
  }
  const matches = types.filter(([, type]) => name === undefined || modelNamesOf(type).includes(name));
  if (new Set(matches.map(([, type]) => type)).size === 1) return matches[0]![1];

  const possible = matches.length > 0 ? matches : types;
  const names = name === undefined && model.roots?.length ? model.roots : possible.map(([key]) => key);
  const problem = matches.length > 0 ? 'has several types' : 'has no type';
  throw usageFailure(`${file} ${problem}${name ? ` named ${name}` : ''}. Give --type one of: ${choices(names)}`);
}

function isType(value: unknown): value is TypeLike {
  const isDescriptor = typeof (value as { kind?: unknown } | null | undefined)?.kind === 'string';
  return (typeof value === 'function' || isDescriptor) && nodeOf(value as TypeLike) !== undefined;
}

function modelNamesOf(type: TypeLike): (string | undefined)[] {
  const node = nodeOf(type);
  if (node?.kind !== 'object') return node?.kind === 'enum' ? [node.name] : [];
  const { name, options } = node.hierarchy.declared;
  return [name, options.protobuf?.fullName];
}
