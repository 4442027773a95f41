import type { TypeLike } from '@polywire/core';
import { compileModel, type SchemaFile, settingsOf } from '@polywire/core/adapter';
import { protobuf } from './format.js';
import type { ProtobufOptions } from './options.js';
import { Declarations } from './schema/declarations.js';
import { protoFiles } from './schema/files.js';
import { rootShape } from './mapping/fields.js';

export type { SchemaFile };

/** The .proto files of the documents that `protobuf(type, options)` writes, the main file first. */
export function protoOf(type: TypeLike, options?: ProtobufOptions): SchemaFile[] {
  // What has no codec has no schema, and the codec words the faults.
  protobuf(type, options);
  const settings = settingsOf<ProtobufOptions>(protobuf.info, options);
  return compileModel(type, settings.options, '.proto', (root) => {
    const declarations = new Declarations(root.plan, settings.callOf(undefined));
    return protoFiles(declarations.root(rootShape(root)), root.plan);
  })();
}
