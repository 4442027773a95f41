import { keyOf, XSI_TYPE } from '../mapping/names.js';
import { prefixesIn, prefixesListedBy, sameName, type XmlAttribute, type XmlCursor } from '../syntax/index.js';
import { attributeKey, declarationKey, type Details, elementKey } from './keys.js';

/** Gathers the details of one object while it is read. */
export class Notes {
  details: Details | undefined = undefined;
  /** The name of the member that is being read. */
  member = '';
  private counts: Map<string, number> | undefined = undefined;

  has(member: string): boolean {
    return this.counts?.has(member) === true;
  }

  /** The start of the keys of the member's next element. */
  nextElement(): string {
    const number = (this.counts ??= new Map()).get(this.member) ?? 0;
    this.counts.set(this.member, number + 1);
    return elementKey(this.member, number);
  }

  /** The same for the element that comes next, without counting it. */
  peekElement(): string {
    return elementKey(this.member, this.counts?.get(this.member) ?? 0);
  }

  add(key: string, value: string): void {
    (this.details ??= new Map()).set(key, value);
  }

  /** Notes an attribute of the open element. */
  addAttribute(element: string, attribute: XmlAttribute, cursor: XmlCursor): void {
    const isType = sameName(attribute, XSI_TYPE);
    this.add(element + attributeKey(attribute), isType ? keyOf(cursor.resolve(attribute.value)) : attribute.value);
    if (!isType) this.addPrefixesOf(element, attribute, cursor);
  }

  addPrefixesOf(element: string, { local, value }: XmlAttribute, cursor: XmlCursor): void {
    this.addPrefixes(element, value, cursor);
    for (const prefix of prefixesListedBy(local, value)) this.addPrefix(element, prefix, cursor);
  }

  /** Notes the declarations that a text may rely on, as a QName or an XPath does. */
  addPrefixes(element: string, text: string, cursor: XmlCursor): void {
    if (text.includes(':')) for (const prefix of prefixesIn(text)) this.addPrefix(element, prefix, cursor);
  }

  /** Notes the namespace of a QName without a prefix, unless it is that of its element. */
  addDefaultNamespace(element: string, text: string, cursor: XmlCursor): void {
    const namespace = cursor.namespaceOf('') ?? '';
    if (hasBareName(text) && namespace !== cursor.name.namespace) this.add(element + declarationKey(''), namespace);
  }

  private addPrefix(element: string, prefix: string, cursor: XmlCursor): void {
    const namespace = cursor.namespaceOf(prefix);
    if (namespace !== undefined) this.add(element + declarationKey(prefix), namespace);
  }
}

/** Whether a QName, or one in a list of them, has no prefix. */
export function hasBareName(text: string): boolean {
  return /(^|\s)[^\s:]+(\s|$)/.test(text);
}
