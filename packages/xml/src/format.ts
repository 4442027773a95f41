import { type Format, type Limits, PolywireError } from '@polywire/core';
import { defineFormat, describe, indentOf, locate } from '@polywire/core/adapter';
import { checkValuesAhead } from './dynamic/parse.js';
import { elementsOf } from './mapping/choices.js';
import { Mapper } from './mapping/mapper.js';
import { rootSlot } from './mapping/root.js';
import type { Slot } from './mapping/shapes.js';
import { optionTables } from './option-tables.js';
import type { XmlOptions } from './options.js';
import { documentReader } from './read/document.js';
import { XmlInput } from './read/input.js';
import {
  documentText,
  isLocalName,
  type ReadOptions,
  SERIALIZATION_NAMESPACE,
  StrictCursor,
  TreeCursor,
  type WriteOptions,
  XML_NAMESPACE,
  XMLNS_NAMESPACE,
  XSD_NAMESPACE,
  XSI_NAMESPACE,
} from './syntax/index.js';
import { documentWriter } from './write/document.js';
import { XmlOutput } from './write/output.js';

/** Wrappers and entries put several elements between one object and the next; `limits.depth` counts objects. */
const ELEMENTS_PER_LEVEL = 16;

/** XML as XmlSerializer or DataContractSerializer reads and writes it. */
export const xml: Format<string, XmlOptions> = defineFormat<string, XmlOptions, XmlInput, XmlOutput>({
  name: 'xml',
  mediaType: 'application/xml',
  extensions: ['xml'],
  data: 'text',
  options: optionTables,
  dialects: {
    'xml-serializer': {
      mapping: 'xml-serializer',
      nulls: 'omit',
      prefixes: { xsi: XSI_NAMESPACE, xsd: XSD_NAMESPACE },
      indent: '  ',
      declaration: true,
      controlCharacters: false,
    },
    'data-contract': {
      mapping: 'data-contract',
      nulls: 'nil',
      prefixes: { i: XSI_NAMESPACE },
      indent: false,
      declaration: false,
      controlCharacters: true,
    },
  },
  bind(root, options) {
    checkPrefixes(options);
    const mapper = new Mapper(root.plan);
    const slot = rootSlot(mapper, root);
    const free = root.kind === 'dynamic';
    const { parser = free ? 'fast-xml-parser' : 'strict' } = options;
    const Cursor = parser === 'strict' ? StrictCursor : TreeCursor;
    let writeOptions = writeOptionsOf(options, slot);
    return {
      input(data, call) {
        const readOptions = readOptionsOf(options, call.limits, free);
        const text = documentText(data);
        if (free && Cursor === TreeCursor) {
          checkValuesAhead(text, readOptions, call.limits);
          checkLimitsAhead(text, readOptions, call.limits);
        }
        return new XmlInput(call, new Cursor(text, readOptions), readOptions);
      },
      read: documentReader(mapper, slot),
      output(call) {
        if (writeOptions.limits !== call.limits) writeOptions = { ...writeOptions, limits: call.limits };
        return new XmlOutput(call, writeOptions);
      },
      write: documentWriter(mapper, slot),
      finish: (output) => output.writer.withShared(output.finish()),
    };
  },
});

export function readOptionsOf({ controlCharacters }: XmlOptions, limits: Limits, free = false): ReadOptions {
  const elementDepth = (limits.depth + 1) * ELEMENTS_PER_LEVEL;
  return { limits, elementDepth, controlCharacters, spaceBeforeDeclaration: !free };
}

/** fast-xml-parser builds its whole tree before anything is counted, so a text with room for too much is walked first. */
function checkLimitsAhead(text: string, readOptions: ReadOptions, { items, members }: Limits): void {
  if (text.length <= Math.min(items * '<a/>'.length, members * ' a=""'.length)) return;
  const cursor = new StrictCursor(text, readOptions);
  try {
    cursor.nextChild();
    cursor.skip(true);
  } catch (error) {
    throw locate(error, cursor.position());
  }
}

function writeOptionsOf(options: XmlOptions, root: Slot): WriteOptions {
  const prefixes = new Map(Object.entries(options.prefixes ?? {}).map(([prefix, namespace]) => [namespace, prefix]));
  const isText = elementsOf(root)[0]?.content.kind === 'text';
  return {
    indent: indentOf(options.indent) || undefined,
    contractStyle: options.mapping === 'data-contract',
    controlCharacters: options.controlCharacters,
    prefixes,
    rootNamespaces: isText ? [] : [...prefixes.keys(), ...(options.references ? [SERIALIZATION_NAMESPACE] : [])],
  };
}

function checkPrefixes({ prefixes = {} }: XmlOptions): void {
  const refuse = (expected: string, found: unknown): never => {
    throw new PolywireError('invalid-option', `Expected ${expected}, found ${describe(found)}`);
  };
  for (const [prefix, namespace] of Object.entries(prefixes)) {
    if (!isLocalName(prefix) || prefix === 'xml' || prefix === 'xmlns')
      refuse('a prefix that is an XML name and not reserved', prefix);
    if (typeof namespace !== 'string' || ['', XML_NAMESPACE, XMLNS_NAMESPACE].includes(namespace)) {
      refuse(`a namespace for the prefix ${prefix}`, namespace);
    }
  }
}
