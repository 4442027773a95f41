import type { PolywireError } from '@polywire/core';
import { decodeText, positionIn } from '@polywire/core/adapter';
import protobufjs from 'protobufjs';
import { groupBy } from '../collections.js';
import { faultAt, inFile, isUrl, type Location, type ReadFile, readOrFail, resolvePath } from '../files.js';
import { outlineOf, type Statement } from './outline.js';
import { BUILT_IN_FILES, OPTION_FILES, SCALARS, WELL_KNOWN } from './well-known.js';

export type Message = protobufjs.Type;
export type Field = protobufjs.Field;
export type Definition = Message | protobufjs.Enum;

/** The zero of a Guid, a TimeSpan or a char, which protobuf-net prints as a default although it is no literal. */
// eslint-disable-next-line no-control-regex -- the zero char is printed as it is
const DOTNET_ZERO = /(?<=\[default = )(?:0{8}(?:-0+){4}|00:00:00|\x00)(?=[\],])/g;

interface File {
  readonly path: string;
  readonly text: string;
  readonly package: string;
  readonly syntax: string;
  readonly outline: ReadonlyMap<string, Statement>;
}

/**
 * The files of a schema, parsed by protobufjs. Names are resolved here, because its own resolution generates code,
 * which a Content-Security-Policy may forbid.
 */
export class Protos {
  /** What the files that were asked for define. */
  readonly own: readonly Definition[];
  readonly definitions: Map<string, Definition> = new Map();
  private readonly files = new Map<protobufjs.Root, File>();
  private readonly loaded = new Map<string, Definition[]>();
  private readonly extensionFields: Field[] = [];
  private readonly extensions: ReadonlyMap<string | undefined, Field[]>;

  constructor(
    paths: readonly string[],
    private readonly readFile: ReadFile,
  ) {
    const resolved = paths.map((path) => resolvePath('', path));
    this.own = resolved.flatMap((path) => this.loaded.get(path) ?? this.load(path, readOrFail(readFile, path)));
    const ofData = this.extensionFields.filter(
      ({ extend }) => !/^\.?google\.protobuf\.(\w+Options|FeatureSet)$/.test(extend!),
    );
    this.extensions = groupBy(ofData, (field) => this.resolve(field, field.extend!));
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

  private load(path: string, data: string | Uint8Array): Definition[] {
    const text = inFile(path, () => decodeText(data));
    const { root, imports = [], weakImports = [], package: name = '' } = parse(path, text);
    const uncommented = text.replace(/\/\/.*|\/\*[^]*?\*\//g, '');
    const syntax = /\b(?:syntax|edition)\s*=\s*["'](\w+)/.exec(uncommented)?.[1] ?? 'proto2';
    const file = { path, text, package: name, syntax, outline: outlineOf(text) };
    this.files.set(root, file);

    const objects = descendants(root);
    const definitions = objects.filter((object) => isMessage(object) || object instanceof protobufjs.Enum);
    this.loaded.set(path, definitions);
    this.extensionFields.push(...objects.filter((object) => object instanceof protobufjs.Field));
    for (const definition of definitions) {
      const rival = this.definitions.get(fullNameOf(definition));
      if (rival && !BUILT_IN_FILES.has(path) && !BUILT_IN_FILES.has(this.fileOf(rival).path)) {
        throw this.fault(definition, `${fullNameOf(rival)} is already defined in ${this.fileOf(rival).path}`);
      }
      if (!rival) this.definitions.set(fullNameOf(definition), definition);
    }
    for (const imported of [...imports, ...weakImports]) this.import(imported, file);
    return definitions;
  }

  /** protoc looks in include folders. Here those are the folder of the importing file and the folders above it. */
  private import(name: string, from: File): void {
    const where = (): Location => locate(from, from.outline.get(name));
    if (isUrl(name)) {
      throw faultAt(where(), `${name} is a URL, and a URL is never opened. Save that file and import it by its path`);
    }
    const builtIn = BUILT_IN_FILES.get(name);
    const candidates =
      builtIn === undefined ? foldersAround(from.path).map((folder) => resolvePath(folder, name)) : [name];
    let failure: unknown;
    for (const path of candidates) {
      if (this.loaded.has(path)) return;
      let data: string | Uint8Array;
      try {
        data = builtIn ?? readOrFail(this.readFile, path);
      } catch (error) {
        failure ??= error;
        continue;
      }
      return void this.load(path, data);
    }
    if (OPTION_FILES.includes(name)) return;
    const reason = `Cannot read the import ${name}. Put it in the folder of this file, or in one above it`;
    throw faultAt(where(), reason, 'invalid-model', failure);
  }
}

export function isMessage(object: unknown): object is Message {
  return object instanceof protobufjs.Type;
}

export function fullNameOf({ fullName }: protobufjs.ReflectionObject): string {
  return fullName.slice(1);
}

function descendants(object: protobufjs.ReflectionObject): protobufjs.ReflectionObject[] {
  return object instanceof protobufjs.Namespace
    ? object.nestedArray.flatMap((child) => [child, ...descendants(child)])
    : [];
}

function locate({ path, text }: File, statement: Statement | undefined): Location {
  return { file: path, ...positionIn(text, statement?.index ?? 0) };
}

/** Each ends in a slash, but for the empty one. */
function foldersAround(path: string): string[] {
  const ends = [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index + 1)).reverse();
  return path.startsWith('/') ? ends : [...ends, ''];
}

function parse(path: string, text: string): protobufjs.IParserResult {
  try {
    return protobufjs.parse(
      text.replace(DOTNET_ZERO, (zero) => '0'.padEnd(zero.length)),
      { keepCase: true, alternateCommentMode: true },
    );
  } catch (cause) {
    const message = (cause as Error).message;
    const [, reason = message, line] = /^(.*) \((?:.*, )?line (\d+)\)$/s.exec(message) ?? [];
    const found = reason.replace(/^illegal (\w+) 'null'/, 'unexpected end of the file');
    throw faultAt({ file: path, ...placeOf(reason, text, line) }, `Invalid .proto: ${found}`, 'malformed', cause);
  }
}

/** protobufjs names a token and its line, or else only a name or a number that was used once too often. */
function placeOf(reason: string, text: string, line: string | undefined): ReturnType<typeof positionIn> {
  if (line !== undefined) {
    const token = /'(.+?)'/.exec(reason)?.[1] ?? '';
    return { line: Number(line), column: Math.max(text.split('\n')[Number(line) - 1]?.indexOf(token) ?? 0, 0) + 1 };
  }
  const [, id, name] = /id (\d+)|'(\w+)'/.exec(reason) ?? [];
  const owner = / in \w+ \.?(?:\w+\.)*(\w+)$/.exec(reason)?.[1];
  const start = owner === undefined ? 0 : Math.max(text.search(new RegExp(`(message|enum)\\s+${owner}\\b`)), 0);
  const uses = [...text.slice(start).matchAll(new RegExp(id ? `=\\s*${id}\\b` : `\\b${name}\\s*[={]`, 'g'))];
  return positionIn(text, start + ((uses[1] ?? uses[0])?.index ?? 0));
}
