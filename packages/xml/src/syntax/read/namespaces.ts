import { quote } from '@polywire/core/adapter';
import type { Source } from '../grammar/source.js';
import {
  sameName,
  startsName,
  SERIALIZATION_NAMESPACE,
  XML_NAMESPACE,
  XMLNS_NAMESPACE,
  XSI_NAMESPACE,
  type XmlName,
} from '../names.js';
import { Scope } from '../scope.js';
import type { RawAttribute, XmlAttribute } from './cursor.js';

/** Up to this many attributes, comparing each pair is faster than hashing. */
const FEW_ATTRIBUTES = 8;
/** Namespaces and attribute names are compared many times over, so unbounded ones would take quadratic time. */
const MAX_NAME_LENGTH = 8192;
const WELL_KNOWN = [XSI_NAMESPACE, SERIALIZATION_NAMESPACE];

/** The rules of Namespaces in XML. `at` is always the index of the tag, for errors. */
export class Namespaces {
  readonly scope = new Scope();
  private defaultNamespace = '';

  constructor(private readonly source: Source) {
    for (const [prefix, namespace] of source.options.fragment?.namespaces ?? []) this.bind(prefix, namespace);
  }

  isDefault(namespace: string): boolean {
    if (namespace !== this.defaultNamespace) return false;
    // Keeping the caller's copy lets the next comparison succeed by identity.
    this.defaultNamespace = namespace;
    return true;
  }

  restore(size: number): void {
    if (this.scope.size === size) return;
    this.scope.truncate(size);
    this.defaultNamespace = this.scope.get('') ?? '';
  }

  /** Resolves the name of an element or type. Its characters are already known to be name characters. */
  resolve(name: string, at: number): XmlName {
    const colon = name.indexOf(':');
    if (colon < 0) return { local: name, namespace: this.defaultNamespace };
    return { local: this.localPart(name, colon, at), namespace: this.lookUp(name.slice(0, colon), at) };
  }

  /** Brings the declarations among a tag's attributes into scope, and resolves the others. */
  enter(raw: readonly RawAttribute[], at: number): XmlAttribute[] {
    const outerSize = this.scope.size;
    for (const { name, value } of raw) {
      this.checkLength(name, at);
      if (isDeclaration(name)) this.declare(name, value, outerSize, at);
    }
    const attributes: XmlAttribute[] = [];
    for (const { name, value } of raw) {
      if (isDeclaration(name)) continue;
      const colon = name.indexOf(':');
      const local = colon < 0 ? name : this.localPart(name, colon, at);
      attributes.push({ local, namespace: colon < 0 ? '' : this.lookUp(name.slice(0, colon), at), value });
    }
    const repeated = firstRepeated(attributes);
    if (repeated) throw this.source.fault(`The attribute ${quote(repeated.local)} occurs twice`, at);
    return attributes;
  }

  private declare(name: string, namespace: string, outerSize: number, at: number): void {
    const { source } = this;
    const prefix = name === 'xmlns' ? '' : this.localPart(name, 'xmlns'.length, at);
    if (this.scope.indexOf(prefix) >= outerSize) throw source.fault(`The attribute ${quote(name)} occurs twice`, at);
    if (prefix === 'xmlns' || namespace === XMLNS_NAMESPACE || (prefix === 'xml') !== (namespace === XML_NAMESPACE)) {
      throw source.fault(`${quote(name)} may not be ${quote(namespace)}: xml and xmlns are reserved`, at);
    }
    if (prefix !== '' && namespace === '') throw source.fault(`The namespace of ${quote(name)} may not be empty`, at);
    this.checkLength(namespace, at);
    this.bind(prefix, namespace);
  }

  private checkLength(name: string, at: number): void {
    if (name.length <= MAX_NAME_LENGTH) return;
    const reason = `Expected a name or namespace of at most ${MAX_NAME_LENGTH} characters, found ${quote(name)}`;
    throw this.source.fault(reason, at, 'limit-exceeded');
  }

  private bind(prefix: string, namespace: string): void {
    // The program's own copy of a well-known namespace compares by identity.
    this.scope.bind(prefix, WELL_KNOWN.find((known) => known === namespace) ?? namespace);
    if (prefix === '') this.defaultNamespace = namespace;
  }

  private localPart(name: string, colon: number, at: number): string {
    if (colon > 0 && startsName(name, colon + 1) && !name.includes(':', colon + 1)) return name.slice(colon + 1);
    throw this.source.fault(`Expected a name or prefix:name, found ${quote(name)}`, at);
  }

  private lookUp(prefix: string, at: number): string {
    const namespace = prefix === 'xml' ? XML_NAMESPACE : this.scope.get(prefix);
    if (namespace !== undefined) return namespace;
    throw this.source.fault(`The prefix ${quote(prefix)} is not declared. Add an xmlns attribute for it`, at);
  }
}

function isDeclaration(name: string): boolean {
  return name.charCodeAt(1) === 0x6d && (name === 'xmlns' || name.startsWith('xmlns:'));
}

function firstRepeated(names: readonly XmlName[]): XmlName | undefined {
  if (names.length <= FEW_ATTRIBUTES) {
    for (let i = 1; i < names.length; i++) {
      for (let j = 0; j < i; j++) if (sameName(names[i]!, names[j]!)) return names[i];
    }
    return undefined;
  }
  const seen = new Map<string, Set<string>>();
  return names.find(({ local, namespace }) => {
    const locals = seen.get(namespace) ?? new Set();
    if (locals.has(local)) return true;
    seen.set(namespace, locals.add(local));
    return false;
  });
}
