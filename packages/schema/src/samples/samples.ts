import { type CodecOptions, PolywireError } from '@polywire/core';
import { checkOption } from '@polywire/core/adapter';
import { json, type JsonOptions } from '@polywire/json';
import { xml, type XmlOptions } from '@polywire/xml';
import { remember } from '../collections.js';
import { Builder } from '../draft/builder.js';
import type { Draft } from '../draft/draft.js';
import { inFile } from '../files.js';
import { toModel } from '../model.js';
import { draftJson } from './json.js';
import { draftXml } from './xml.js';

/** One XML or JSON document for `fromSamples`. */
export interface Sample {
  /** The name of its file, for errors. */
  readonly name: string;
  readonly data: string | Uint8Array;
}

/** The options of `fromSamples`. */
export interface SampleOptions {
  readonly format: 'xml' | 'json';
  /** The name of the root type. Default: that of the root element, or `Root`. */
  readonly rootName?: string | undefined;
  /** The options of the format that the samples need to be read, such as `limits` or `comments`. */
  readonly options?: JsonOptions | XmlOptions | CodecOptions | undefined;
}

/**
 * Infers one model that decodes all the samples.
 *
 * @example
 * ```ts
 * fromSamples([{ name: 'a.json', data: '{"id":1}' }], { format: 'json', rootName: 'Order' }).roots; // → [ 'Order' ]
 * ```
 */
export function fromSamples(samples: readonly Sample[], { format, rootName, options = {} }: SampleOptions): Draft {
  checkOption('format', format ?? null, ['xml', 'json']);
  if (samples.length === 0) throw new PolywireError('invalid-option', 'Expected at least one sample, found none');
  const builder = new Builder();
  const roots = (format === 'xml' ? draftXml : draftJson)(builder, samples, rootName, options as CodecOptions);
  const draft = builder.finish([...new Set(roots)]);

  // What no model can hold, such as a key that is there twice, is better reported now than by the generated code.
  const model = toModel(draft);
  const codecs = new Map<string, { decode(data: Sample['data']): unknown }>();
  for (const [index, { name, data }] of samples.entries()) {
    const root = roots[index]!;
    inFile(name, () =>
      remember(codecs, root, () => (format === 'xml' ? xml : json)(model[root]!, options as CodecOptions)).decode(data),
    );
  }
  return draft;
}
