import type { XmlName as NameOption } from '../options.js';
import {
  isLocalName,
  POLYWIRE_NAMESPACE,
  type PreparedName,
  prepareName,
  SERIALIZATION_NAMESPACE,
  XML_NAMESPACE,
  type XmlName,
  XSI_NAMESPACE,
} from '../syntax/index.js';

export const XSI_TYPE = prepareName('type', XSI_NAMESPACE);
export const XSI_NIL = prepareName('nil', XSI_NAMESPACE);
export const Z_ID = prepareName('Id', SERIALIZATION_NAMESPACE);
export const Z_REF = prepareName('Ref', SERIALIZATION_NAMESPACE);
export const Z_SIZE = prepareName('Size', SERIALIZATION_NAMESPACE);
/** Tells apart two types that have one `xsi:type`. */
export const AS = prepareName('as', POLYWIRE_NAMESPACE);

/** Whether an attribute is about the document rather than the data, and so never an unknown member. */
export function isInfrastructure({ local, namespace }: XmlName): boolean {
  if (namespace.length === 0) return false;
  if (namespace === XSI_NAMESPACE || namespace === SERIALIZATION_NAMESPACE) return true;
  return namespace === XML_NAMESPACE ? local === 'space' : namespace === POLYWIRE_NAMESPACE && local === AS.local;
}

/** Whether an attribute is one that any element may have, and that a model may declare, keep or pass over. */
export function isHint({ local, namespace }: XmlName): boolean {
  if (namespace === XML_NAMESPACE) return local === 'space';
  if (namespace === SERIALIZATION_NAMESPACE) return ![Z_ID, Z_REF, Z_SIZE].some((name) => name.local === local);
  return namespace === XSI_NAMESPACE && local !== XSI_TYPE.local && local !== XSI_NIL.local;
}

/** A name as one string: `{namespace}local`, or `local` alone. */
export function keyOf({ local, namespace }: XmlName): string {
  return namespace === '' ? local : `{${namespace}}${local}`;
}

export function nameOfKey(key: string): PreparedName {
  const end = key.startsWith('{') ? key.lastIndexOf('}') : -1;
  return prepareName(key.slice(end + 1), key.slice(1, Math.max(end, 1)));
}

/** The name that an option gives, with its gaps filled from `usual`. */
export function named(option: NameOption | undefined, usual: XmlName): PreparedName {
  const { name = usual.local, namespace = usual.namespace } =
    typeof option === 'string' ? { name: option } : (option ?? {});
  return prepareName(isLocalName(name) ? name : encodeName(name), namespace);
}

export function namespaceIn(option: NameOption | undefined): string | undefined {
  return typeof option === 'object' ? option.namespace : undefined;
}

// .NET follows the older edition of XML, whose names hold no symbols and nothing beyond the basic plane.
const DOUBTFUL = /_(?=[Xx](?:[\dA-Fa-f]{4}){1,2}(?:_|[^\w.-]))|^[^A-Za-z_]|[^\w.-]/gu;
/** .NET has no spelling for the empty name. */
const EMPTY = '_x_';
const LETTER = /[\p{L}\p{Nl}]/u;
const LATER = /[\p{Nd}\p{M}·]/u;

/** Makes any text a name, as `XmlConvert.EncodeLocalName` does: `$id` is `_x0024_id`. */
export function encodeName(text: string): string {
  if (text === '' || text === EMPTY) return text === '' ? EMPTY : '_x005F_x_';
  return text.replace(DOUBTFUL, (character, index: number) => {
    const allowed = LETTER.test(character) || (index > 0 && LATER.test(character));
    if (allowed && character.length === 1 && isLocalName(index > 0 ? `_${character}` : character)) return character;
    const digits = character.codePointAt(0)!.toString(16).toUpperCase();
    return `_x${digits.padStart(character.length * 4, '0')}_`;
  });
}

export function decodeName(name: string): string {
  if (name === EMPTY) return '';
  return name.replace(/_x([\da-f]{4}|00(?:0[\da-f]|10)[\da-f]{4})_/gi, (_, digits: string) =>
    String.fromCodePoint(parseInt(digits, 16)),
  );
}
