import { invalidValue, type Packed, packed, quote } from '@polywire/core/adapter';

export const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';
export const XMLNS_NAMESPACE = 'http://www.w3.org/2000/xmlns/';
export const XSI_NAMESPACE = 'http://www.w3.org/2001/XMLSchema-instance';
export const XSD_NAMESPACE = 'http://www.w3.org/2001/XMLSchema';
export const SERIALIZATION_NAMESPACE = 'http://schemas.microsoft.com/2003/10/Serialization/';
/** For the few attributes that .NET has no counterpart of. Its serializers pass over them. */
export const POLYWIRE_NAMESPACE = 'urn:polywire';

/** A name with its prefix resolved. No namespace is `''`. */
export interface XmlName {
  readonly local: string;
  readonly namespace: string;
}

/** A checked name with its markup made in advance. Make it once per model, with {@link prepareName}. */
export interface PreparedName extends XmlName {
  readonly attributeOpening: string;
  /** The same under the prefix that it last had. */
  prefixed: { readonly prefix: string; readonly opening: string } | undefined;
  /** Made when the name is first written as that of an element. */
  tags: Tags | undefined;
}

interface Tags {
  /** The start tag without its `>`. */
  readonly opening: Packed;
  readonly start: Packed;
  readonly end: Packed;
}

const START =
  'A-Z_a-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C-\\u200D\\u2070-\\u218F' +
  '\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}';
const PART = `\\u0300-\\u036F${START}\\-.0-9\\xB7\\u203F\\u2040`;
const NAME_START = new RegExp(`[${START}]`, 'uy');
const NAME_STOP = new RegExp(`[^${PART}:]`, 'ug');

const IS_PART = 1;
const IS_START = 2;
const ASCII = /* @__PURE__ */ Uint8Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code);
  return /[A-Z_a-z]/.test(character) ? IS_START : /[-.:0-9]/.test(character) ? IS_PART : 0;
});

/** Whether a prefix or a local name may begin at `index`. */
export function startsName(text: string, index: number): boolean {
  const code = text.charCodeAt(index);
  if (code < 128) return ASCII[code] === IS_START;
  NAME_START.lastIndex = index;
  return NAME_START.test(text);
}

/** The end of the run of name characters, colons included, that begins at `index`. */
export function nameEnd(text: string, index: number): number {
  for (; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code >= 128) {
      NAME_STOP.lastIndex = index;
      return NAME_STOP.exec(text)?.index ?? text.length;
    }
    if (ASCII[code] === 0) break;
  }
  return index;
}

/** Whether `text` can be a prefix or a local name: an NCName. */
export function isLocalName(text: string): boolean {
  return startsName(text, 0) && nameEnd(text, 0) === text.length && !text.includes(':');
}

export function prepareName(local: string, namespace = ''): PreparedName {
  if (!isLocalName(local)) throw invalidValue('an XML name without a prefix', quote(local));
  if (namespace === XMLNS_NAMESPACE) throw invalidValue('a namespace that is not reserved', quote(namespace));
  return { local, namespace, attributeOpening: ` ${local}="`, prefixed: undefined, tags: undefined };
}

/** An attribute under a prefix, up to its value. */
export function openingOf(name: PreparedName, prefix: string): string {
  if (name.prefixed?.prefix !== prefix) name.prefixed = { prefix, opening: ` ${prefix}:${name.local}="` };
  return name.prefixed.opening;
}

export function tagsOf(name: PreparedName): Tags {
  return name.tags ?? makeTags(name);
}

function makeTags(name: PreparedName): Tags {
  const { local } = name;
  return (name.tags = { opening: packed(`<${local}`), start: packed(`<${local}>`), end: packed(`</${local}>`) });
}

export function sameName(a: XmlName, b: XmlName): boolean {
  return a.local === b.local && a.namespace === b.namespace;
}
