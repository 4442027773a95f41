import { decodeText, positionIn, type SchemaFile, sniffEncoding } from '@polywire/core/adapter';
import {
  type ErrorDetail,
  ParseOption,
  XmlBufferInputProvider,
  XmlDocument,
  XmlLibError,
  xmlRegisterInputProvider,
  XsdValidator,
} from 'libxml2-wasm';
import { excerptAt } from '../errors/excerpt.js';
import { Failure } from '../errors/failure.js';
import { lenientDecoder } from '../io/encoding.js';
import { startTagsIn } from './sniff.js';

const OPTION: ParseOption =
  ParseOption.XML_PARSE_NONET |
  ParseOption.XML_PARSE_NO_XXE |
  ParseOption.XML_PARSE_BIG_LINES |
  ParseOption.XML_PARSE_HUGE;
const ERROR_LEVEL = 2;
const MOST_FAULTS = 20;

/** Validates with libxml2, which can open the given schemas and nothing else. */
export class Validator {
  private readonly validator: XsdValidator;

  /** The first file leads to the others. `name` is for messages. */
  constructor(files: readonly SchemaFile[], name: string) {
    const buffers = files.map((file) => [file.name, Buffer.from(file.text)]);
    xmlRegisterInputProvider(new XmlBufferInputProvider(Object.fromEntries(buffers)));
    try {
      this.validator = XsdValidator.fromDoc(XmlDocument.fromString(files[0]!.text, { url: files[0]!.name }));
    } catch (error) {
      throw new Failure('model', `The validator rejects the schema: ${detailsOf(error)[0]?.message.trim()}`, {
        file: name,
      });
    }
  }

  /** The faults of a well-formed document. Bytes are those of the file; text was made from it, so it has no positions. */
  async faultsOf(data: Uint8Array | string, file: string): Promise<Failure[]> {
    const isOwn = typeof data !== 'string';
    const text = isOwn ? decodeText(data, sniffEncoding(data) ? undefined : lenientDecoder(data).encoding) : data;
    let document: XmlDocument | undefined;
    try {
      document = XmlDocument.fromString(text.replace(/^(<\?xml[^>]*?)\sencoding\s*=\s*["'][^>]*?["']/, '$1'), {
        option: OPTION,
      });
      this.validator.validate(document);
      return [];
    } catch (error) {
      const details = detailsOf(error);
      const tags = isOwn && document ? [...startTagsIn(text)] : [];
      const faults = details.slice(0, MOST_FAULTS).map(async ({ message, line, xpath }) => {
        const tag = xpath === undefined || tags.length === 0 ? undefined : tags[ordinalOf(document!, xpath)];
        const position = tag ? positionIn(text, tag.index) : isOwn ? { line } : {};
        const excerpt = isOwn ? await excerptAt([data], position) : undefined;
        const notes = isOwn || xpath === undefined ? [] : [`at ${xpath}`];
        return new Failure('document', message.trim(), { file, ...position, excerpt, notes });
      });
      const rest = details.length - faults.length;
      return [
        ...(await Promise.all(faults)),
        ...(rest > 0 ? [new Failure('document', `${rest} more faults`, { file })] : []),
      ];
    } finally {
      document?.dispose();
    }
  }
}

function detailsOf(error: unknown): ErrorDetail[] {
  const details = error instanceof XmlLibError ? error.details.filter(({ level }) => level >= ERROR_LEVEL) : [];
  if (details.length === 0) throw error;
  return details;
}

/** How many elements begin before this one. libxml2 itself knows only the line on which a start tag ends. */
function ordinalOf(document: XmlDocument, xpath: string): number {
  const element = xpath.replace(/\/(@|text\().*/, '').replace(/(?<=\/)[^/[*]+/g, "*[name()='$&']");
  return Number(document.eval(`count(${element}/preceding::*) + count(${element}/ancestor::*)`));
}
