import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { Option } from 'commander';

export interface ProtoFlags {
  readonly protoPath?: readonly string[];
}

/** As for protoc, one value may hold several folders. */
export function protoPathFlag(): Option {
  return new Option('-I, --proto-path <folder>', 'look here for .proto files and their imports').argParser(
    (folders, before: string[] = []) => [...before, ...folders.split(delimiter)],
  );
}

/** A .proto file, or a descriptor set under one of the extensions in use. */
export function isProto(file: string): boolean {
  return /\.(proto|pb|binpb|bin|desc|dsc|fds|protoset)$/i.test(file);
}

/** A file may be named as it would be imported. */
export function pathOfProto(file: string, { protoPath = [] }: ProtoFlags): string {
  return [file, ...protoPath.map((folder) => join(folder, file))].find((path) => existsSync(path)) ?? file;
}
