import { accessSync, constants } from 'node:fs';
import { resolve } from 'node:path';
import { PolywireError, t, type TypeLike } from '@polywire/core';
import { choices } from '@polywire/core/adapter';
import type { CodecDraft } from '@polywire/schema';
import type { XmlElement } from '@polywire/xml';
import { fileFailure, Failure, usageFailure } from '../errors/failure.js';
import type { Side } from '../formats/side.js';
import { type Imported, KIND_EXTENSIONS, type KindFlags, kindOf, refuseForeignFlags } from './kinds.js';
import type { Exports } from './module.js';
import { nodeOf } from './nodes.js';
import { keyOf, typeWithRoot } from './roots.js';

export interface ModelFlags extends KindFlags {
  /** One file, or several schemas. */
  readonly model?: readonly string[];
  readonly type?: string;
}

interface Model extends Partial<Imported> {
  readonly exports: Exports;
}

export interface Loaded {
  /** The type of a document, or nothing where no model is given. */
  typeOf(root?: XmlElement): TypeLike | undefined;
  /** Whether the root element of a document has a say in that. */
  readonly needsRoot: boolean;
  /** Whether the model is a schema that declares this element. */
  declares(root: XmlElement | undefined): boolean;
  readonly xsdFiles: Imported['xsdFiles'];
  /** Lays the flags of a side over the settings that the model has for its format. */
  tune(side: Side): Side;
}

export async function loadType(flags: ModelFlags): Promise<Loaded> {
  const { model: files, type: name } = flags;
  if (files === undefined && name !== undefined)
    throw usageFailure('--type names a type of a model, so it needs --model');
  refuseForeignFlags(files ?? [], flags);
  const model = files && (await loadModel(files, flags));
  const file = files?.join(', ') ?? '';
  const named = model && name !== undefined ? typeIn(model, file, name) : undefined;
  return {
    typeOf: (root) => named ?? (model && ((root && typeForRoot(model, file, root)) ?? typeIn(model, file, undefined))),
    needsRoot:
      model !== undefined &&
      named === undefined &&
      (model.elements !== undefined ||
        (model.roots === undefined && new Set(typesIn(model).map(([, type]) => type)).size !== 1)),
    declares: (root) => root !== undefined && model?.elements?.has(keyOf(root)) === true,
    xsdFiles: model?.xsdFiles,
    tune: (side) => tuned(side, model?.codecs ?? []),
  };
}

function tuned(side: Side, codecs: readonly CodecDraft[]): Side {
  const { dialect } = side.options as CodecDraft['options'];
  const codec = codecs.find(
    ({ format, options }) => format === side.format.info.name && (dialect ?? options.dialect) === options.dialect,
  );
  const given = Object.entries(side.options).filter(([, value]) => value !== undefined);
  return codec ? { ...side, options: { ...codec.options, ...Object.fromEntries(given) } } : side;
}

async function loadModel(files: readonly string[], flags: ModelFlags): Promise<Model> {
  const file = files[0]!;
  const kind = kindOf(files);
  if (kind !== undefined) {
    const { draftOf, toModel } = await import('./drafts.js');
    const draft = await draftOf(kind, files, flags, kind.isQuiet);
    return { ...draft, exports: new Map(Object.entries(toModel(draft))) };
  }
  if (!/\.[cm]?[jt]sx?$/.test(file)) {
    throw usageFailure(`Expected a .ts, .js, ${KIND_EXTENSIONS} file for --model, found ${file}`);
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

function typeForRoot(model: Model, file: string, root: XmlElement): TypeLike | undefined {
  const { elements, defaultRoot, exports } = model;
  if (elements === undefined)
    return typeWithRoot(
      typesIn(model).map(([, type]) => type),
      root,
    );
  const name = elements.get(keyOf(root)) ?? defaultRoot;
  if (name !== undefined) return exports.get(name) as TypeLike;
  const namesakes = [...elements.keys()].filter((key) => key.replace(/.*\}/s, '') === root.name);
  const known = choices(namesakes.length > 0 ? namesakes : elements.keys());
  throw new PolywireError(
    'wrong-type',
    `${file} declares no element ${keyOf(root)}, but ${known || 'only types'}. For another root, give --type`,
  );
}

function typesIn({ exports }: Model): [string, TypeLike][] {
  return [...exports].filter((entry): entry is [string, TypeLike] => isType(entry[1]));
}

function typeIn(model: Model, file: string, name: string | undefined): TypeLike {
  if (name?.endsWith('[]')) return t.list(typeIn(model, file, name.slice(0, -2) || undefined));
  const named = model.exports.get(name ?? model.defaultRoot ?? (model.roots?.length === 1 ? model.roots[0]! : ''));
  if (isType(named)) return named;

  const types = typesIn(model);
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
