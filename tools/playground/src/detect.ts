// Text may be pasted over a file of any name, so its content has to show what it is.
import { binaryFormatOf, type FormatName } from './formats.js';
import type { SourceFile } from './protocol.js';

export const schemaKinds = { xsd: 'XSD or WSDL', proto: '.proto', openapi: 'OpenAPI', samples: 'Samples' } as const;
export type SchemaKind = keyof typeof schemaKinds;

/** Enough to get past a licence. */
const HEAD = 2 ** 16;
const PROTO = /^[ \t]*((syntax|edition)\s*=|package [\w.]+;|import "|(message|enum) \w)/m;
const API_IN_JSON = /"(openapi|swagger)"\s*:\s*"\d|"\$schema"\s*:\s*"https?:\/\/json-schema\.org|"type"\s*:\s*"object"/;
const API_IN_YAML = /^["']?(openapi|swagger|components|\$schema|\$defs|definitions|properties)["']?:/m;

/** Whatever is no schema is a sample. */
export function kindOf({ text }: SourceFile): SchemaKind {
  const head = text.slice(0, HEAD);
  switch (syntaxOf(head)) {
    case 'xml': {
      const [, root, attributes = ''] =
        /<(?:[\w.-]+:)?([\w.-]+)([^>]*)/.exec(head.replace(/<!--.*?(-->|$)/gs, '')) ?? [];
      return root === 'schema' || (root === 'definitions' && attributes.includes('/wsdl/"')) ? 'xsd' : 'samples';
    }
    case 'json':
      return API_IN_JSON.test(head) ? 'openapi' : 'samples';
    default:
      return PROTO.test(head) ? 'proto' : API_IN_YAML.test(head) ? 'openapi' : 'samples';
  }
}

export function syntaxOf(text: string): 'xml' | 'json' | undefined {
  const [first] = /\S/.exec(text) ?? [];
  return first === '<' ? 'xml' : first === '{' || first === '[' ? 'json' : undefined;
}

export function formatOf({ name, text }: SourceFile, kind: SchemaKind): FormatName {
  const syntax = syntaxOf(text);
  if (syntax === 'xml') return syntax;
  const binary = binaryFormatOf(name) ?? (/^\s*([\da-f]{2}\s*){2}/i.test(text) ? 'protobuf' : undefined);
  if (syntax === undefined && binary !== undefined) return binary;
  return kind === 'proto' ? 'protojson' : 'json';
}
