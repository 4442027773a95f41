import { decodeText } from '@polywire/core/adapter';
import { faultAt, inFile, isUrl, type Location, type ReadFile, readOrFail, resolvePath } from '../files.js';
import { isDescriptorSet, readDescriptorSet } from './descriptor-set.js';
import { textOf } from './descriptor-text.js';
import { BUILT_IN_FILES, OPTION_FILES } from './well-known.js';

/** The text of a .proto file. */
export interface Source {
  readonly path: string;
  readonly text: string;
  /** The descriptor set that it was printed from. Its lines are then of no use to anyone. */
  readonly set?: string;
}

/** Finds the files that are asked for and those that they import. Each is one object, however it is reached. */
export class Sources {
  private readonly byPath = new Map<string, Source>();
  /** The files of descriptor sets, by the names that they are imported by. */
  private readonly described = new Map<string, Source>();
  private readonly includeFolders: readonly string[];

  constructor(
    private readonly readFile: ReadFile,
    includePaths: readonly string[],
  ) {
    this.includeFolders = includePaths.map((folder) => folder && `${folder}/`);
  }

  /** A .proto file, or those of a descriptor set. As for protoc, it may be named as it would be imported. */
  named(name: string): Source[] {
    const [path, data] = this.firstOf(['', ...this.includeFolders], name);
    return isDescriptorSet(path, data) ? this.unpack(path, data) : [this.source(path, data)];
  }

  /** Looks in the include paths, then in the folder of the importing file and those above it. */
  imported(name: string, from: Source, where: () => Location): Source | undefined {
    if (isUrl(name)) {
      throw faultAt(where(), `${name} is a URL, and a URL is never opened. Save that file and import it by its path`);
    }
    const builtIn = BUILT_IN_FILES.get(name);
    if (builtIn !== undefined) return this.source(name, builtIn);
    if (this.described.has(name)) return this.described.get(name);
    let found;
    try {
      found = this.firstOf([...this.includeFolders, ...foldersAround(from.set ?? from.path)], name);
    } catch (cause) {
      if (OPTION_FILES.includes(name)) return undefined;
      const remedy = from.set
        ? 'Make the descriptor set with --include_imports'
        : 'Put it in the folder of this file or in one above it, or give its folder as an include path';
      throw faultAt(where(), `Cannot read the import ${name}. ${remedy}`, 'invalid-model', cause);
    }
    return this.source(...found);
  }

  private firstOf(folders: readonly string[], name: string): [path: string, data: string | Uint8Array] {
    let failure: unknown;
    for (const path of folders.map((folder) => resolvePath(folder, name))) {
      try {
        return [path, this.byPath.get(path)?.text ?? readOrFail(this.readFile, path)];
      } catch (error) {
        failure ??= error;
      }
    }
    throw failure;
  }

  private source(path: string, data: string | Uint8Array): Source {
    if (!this.byPath.has(path)) {
      const text = inFile(path, () => decodeText(data));
      // One file has two paths where a folder is given once as absolute and once as relative.
      const same = (other: Source): boolean =>
        other.text === text && (endsAs(other.path, path) || endsAs(path, other.path));
      this.byPath.set(path, [...this.byPath.values()].find(same) ?? { path, text });
    }
    return this.byPath.get(path)!;
  }

  /** Google's own files are only there to be imported. Of the others, those that none imports come first. */
  private unpack(set: string, data: Uint8Array): Source[] {
    const files = inFile(set, () => readDescriptorSet(data));
    const imported = new Set(files.flatMap(({ imports }) => imports));
    for (const file of files.filter(({ name }) => !this.described.has(name))) {
      this.described.set(file.name, { path: file.name, set, text: inFile(set, () => textOf(file)) });
    }
    const names = files.map(({ name }) => name);
    const others = names.filter((name) => imported.has(name) && !name.startsWith('google/protobuf/'));
    const own = [...names.filter((name) => !imported.has(name)), ...others.filter((name) => !BUILT_IN_FILES.has(name))];
    return own.map((name) => this.described.get(name)!);
  }
}

function endsAs(path: string, shorter: string): boolean {
  return `/${path}`.endsWith(`/${shorter.replace(/^(?:\.\.\/)+/, '')}`);
}

/** Each ends in a slash, but for the empty one. */
function foldersAround(path: string): string[] {
  const ends = [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index + 1)).reverse();
  return path.startsWith('/') ? ends : [...ends, ''];
}
