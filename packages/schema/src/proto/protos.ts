import type { PolywireError } from '@polywire/core';
import { positionIn } from '@polywire/core/adapter';
import protobufjs from 'protobufjs';
import { groupBy } from '../collections.js';
import { faultAt, inFile, type Location } from '../files.js';
import { outlineOf, type Statement } from './outline.js';
import { parse } from './parse.js';
import type { Source, Sources } from './sources.js';
import { BUILT_IN_FILES, SCALARS, WELL_KNOWN } from './well-known.js';

export type Message = protobufjs.Type;
export type Field = protobufjs.Field;
export type Definition = Message | protobufjs.Enum;

interface File extends Source {
  readonly root: protobufjs.Root;
  readonly package: string;
  readonly syntax: string;
  readonly outline: ReadonlyMap<string, Statement>;
}

/**
 * The files of a schema, parsed by protobufjs. Names are resolved here, because its own resolution generates code,
 * which a Content-Security-Policy may forbid.
 */
export class Protos {
  /** The files that were asked for. */
  readonly ownFiles: readonly File[];
  /** What they define, and then what they extend. */
  readonly own: readonly Definition[];
  readonly definitions: Map<string, Definition> = new Map();
  private readonly files = new Map<protobufjs.Root, File>();
  private readonly loaded = new Map<Source, File>();
  private readonly extensions: ReadonlyMap<string | undefined, Field[]>;

  constructor(
    names: readonly string[],
    private readonly sources: Sources,
  ) {
    this.ownFiles = [...new Set(names.flatMap((name) => sources.named(name)).map((source) => this.load(source)))];
    const extendeeOf = (field: Field): string => this.resolve(field, field.extend!);
    this.extensions = groupBy([...this.files.values()].flatMap(extensionsIn), extendeeOf);
    const extended = this.ownFiles
      .flatMap(extensionsIn)
      .flatMap((field) => this.definitions.get(extendeeOf(field)) ?? []);
    this.own = [...new Set([...this.ownFiles.flatMap(definitionsIn), ...extended])];
  }

  /** Its own fields, then those that `extend` adds. */
  fieldsOf(message: Message): Field[] {
    const own = message.fieldsArray.filter(({ declaringField }) => !declaringField);
    return [...own, ...(this.extensions.get(fullNameOf(message)) ?? [])];
  }

  /** The name of a scalar, or the full name that a field's type has when seen from the field's scope outwards. */
  tryResolve(field: Field, name = field.type): string | undefined {
    if (SCALARS.has(name)) return name;
    const scope = name.startsWith('.') ? [] : fullNameOf(field).split('.');
    for (let depth = Math.max(scope.length - 1, 0); depth >= 0; depth--) {
      const candidate = [...scope.slice(0, depth), name.replace(/^\./, '')].join('.');
      if (this.definitions.has(candidate) || WELL_KNOWN.has(candidate)) return candidate;
    }
    return undefined;
  }

  resolve(field: Field, name = field.type): string {
    const found = this.tryResolve(field, name);
    if (found !== undefined) return found;
    if (/\bbcl\.NetObjectProxy$/.test(name)) {
      throw this.fault(field, 'bcl.NetObjectProxy is not supported. Remove AsReference and DynamicType in C#');
    }
    throw this.fault(field, `The type ${name} is not defined. Check its name, or import the file that has it`);
  }

  /** The message that the field declares with proto2's keyword `group`, which gives both their names. */
  groupOf(field: Field): Message | undefined {
    const type = this.definitions.get(this.resolve(field));
    const isGroup = isMessage(type) && this.statementOf(type)?.isGroup && type.parent === field.parent;
    return isGroup && type.name.toLowerCase() === field.name.toLowerCase() ? type : undefined;
  }

  fileOf(object: protobufjs.ReflectionObject): File {
    return this.files.get(object.root)!;
  }

  statementOf(object: protobufjs.ReflectionObject): Statement | undefined {
    const file = this.fileOf(object);
    return file.outline.get(fullNameOf(object).slice(file.package === '' ? 0 : file.package.length + 1));
  }

  fault(object: protobufjs.ReflectionObject, reason: string): PolywireError {
    const statement = this.statementOf(object) ?? this.statementOf(object.parent!);
    return faultAt(locate(this.fileOf(object), statement), reason);
  }

  private load(source: Source): File {
    if (this.loaded.has(source)) return this.loaded.get(source)!;
    const { path, text, set } = source;
    const parsed = set === undefined ? parse(path, text) : inFile(set, () => parse(path, text));
    const { root, imports = [], weakImports = [], package: name = '' } = parsed;
    const uncommented = text.replace(/\/\/.*|\/\*[^]*?\*\//g, '');
    const syntax = /\b(?:syntax|edition)\s*=\s*["'](\w+)/.exec(uncommented)?.[1] ?? 'proto2';
    const file = { ...source, root, package: name, syntax, outline: outlineOf(text) };
    this.files.set(root, file);
    this.loaded.set(source, file);

    for (const definition of definitionsIn(file)) {
      const rival = this.definitions.get(fullNameOf(definition));
      if (rival && !BUILT_IN_FILES.has(path) && !BUILT_IN_FILES.has(this.fileOf(rival).path)) {
        throw this.fault(definition, `${fullNameOf(rival)} is already defined in ${this.fileOf(rival).path}`);
      }
      if (!rival) this.definitions.set(fullNameOf(definition), definition);
    }
    for (const imported of [...imports, ...weakImports]) {
      const found = this.sources.imported(imported, source, () => locate(file, file.outline.get(imported)));
      if (found !== undefined) this.load(found);
    }
    return file;
  }
}

export function isMessage(object: unknown): object is Message {
  return object instanceof protobufjs.Type;
}

/** Whether it is the declaration of a custom option. */
export function isOption(object: protobufjs.ReflectionObject): boolean {
  return object instanceof protobufjs.Field && /^\.?google\.protobuf\.(\w+Options|FeatureSet)$/.test(object.extend!);
}

export function fullNameOf({ fullName }: protobufjs.ReflectionObject): string {
  return fullName.slice(1);
}

/** Of fields, only extensions are among them. */
export function descendants(object: protobufjs.ReflectionObject): protobufjs.ReflectionObject[] {
  return object instanceof protobufjs.Namespace
    ? object.nestedArray.flatMap((child) => [child, ...descendants(child)])
    : [];
}

function definitionsIn({ root }: File): Definition[] {
  return descendants(root).filter((object) => isMessage(object) || object instanceof protobufjs.Enum);
}

function extensionsIn({ root }: File): Field[] {
  return descendants(root).filter((object): object is Field => object instanceof protobufjs.Field && !isOption(object));
}

function locate({ path, text, set }: File, statement: Statement | undefined): Location {
  return set === undefined ? { file: path, ...positionIn(text, statement?.index ?? 0) } : { file: `${set}: ${path}` };
}
