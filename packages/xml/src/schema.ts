import type { TypeLike } from '@polywire/core';
import { compileModel, type SchemaFile, settingsOf } from '@polywire/core/adapter';
import { xml } from './format.js';
import { Mapper } from './mapping/mapper.js';
import { rootSlot } from './mapping/root.js';
import type { XmlOptions } from './options.js';
import { Contents } from './schema/contents.js';
import { xsdFiles } from './schema/files.js';

export type { SchemaFile };

/** The XML Schema 1.0 of the documents that `xml(type, options)` writes: a file for each namespace, the root's first. */
export function xsdOf(type: TypeLike, options?: XmlOptions): SchemaFile[] {
  // What has no codec has no schema, and the codec words the faults.
  xml(type, options);
  const settings = settingsOf<XmlOptions>(xml.info, options);
  return compileModel(type, settings.options, 'XSD', (root) => {
    const contents = new Contents(root.plan, settings.callOf(undefined));
    contents.declareRoot(rootSlot(new Mapper(root.plan), root));
    return xsdFiles(contents.components.finish());
  })();
}
