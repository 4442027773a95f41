import { invalidValue, quote } from '@polywire/core/adapter';
import {
  isLocalName,
  POLYWIRE_NAMESPACE,
  SERIALIZATION_NAMESPACE,
  XML_NAMESPACE,
  XSD_NAMESPACE,
  XSI_NAMESPACE,
} from '../names.js';
import { Scope } from '../scope.js';

const CUSTOMARY = new Map([
  [XSI_NAMESPACE, 'xsi'],
  [XSD_NAMESPACE, 'xsd'],
  [SERIALIZATION_NAMESPACE, 'z'],
  [POLYWIRE_NAMESPACE, 'pw'],
]);

const LETTERS = [...'abcdefghjklmnopqrstuvwxy'];

/** The prefixes in scope while writing. One hides another only where a value needs that very prefix. */
export class Prefixes {
  private readonly byNamespace = new Scope();
  private readonly byPrefix = new Scope();

  /** The namespaces, by prefix, that were bound below the root and are to be declared on it. */
  shared: Map<string, string> | undefined = undefined;
  private sharedByNamespace: Map<string, string> | undefined = undefined;

  constructor(
    public preferred: ReadonlyMap<string, string> | undefined,
    private readonly letters: boolean,
    private madeUp = 0,
  ) {}

  get size(): number {
    return this.byPrefix.size;
  }

  of(namespace: string): string | undefined {
    if (namespace === XML_NAMESPACE) return 'xml';
    const prefix = this.byNamespace.get(namespace) ?? this.sharedByNamespace?.get(namespace);
    return prefix !== undefined && this.namespaceOf(prefix) === namespace ? prefix : undefined;
  }

  namespaceOf(prefix: string): string | undefined {
    return this.byPrefix.get(prefix) ?? this.shared?.get(prefix);
  }

  /** Whether the prefix was bound since the scope had this size. */
  isNewerThan(size: number, prefix: string): boolean {
    return this.byPrefix.indexOf(prefix) >= size;
  }

  /** The wanted or preferred prefix if it is free, and otherwise a letter or `q1`, `q2` and so on. */
  choose(namespace: string, wanted?: string): string {
    let prefix = wanted ?? this.preferred?.get(namespace) ?? CUSTOMARY.get(namespace);
    if (this.letters) prefix ??= LETTERS.find((letter) => this.byPrefix.indexOf(letter) < 0);
    while (prefix === undefined || this.namespaceOf(prefix) !== undefined) prefix = `q${++this.madeUp}`;
    return prefix;
  }

  bind(prefix: string, namespace: string, onRoot: boolean): void {
    if (!isLocalName(prefix) || prefix === 'xml' || prefix === 'xmlns') {
      throw invalidValue('a prefix that is an XML name and not reserved', quote(prefix));
    }
    if (onRoot) {
      (this.shared ??= new Map()).set(prefix, namespace);
      (this.sharedByNamespace ??= new Map()).set(namespace, prefix);
    } else {
      this.byNamespace.bind(namespace, prefix);
      this.byPrefix.bind(prefix, namespace);
    }
  }

  restore(size: number): void {
    this.byNamespace.truncate(size);
    this.byPrefix.truncate(size);
  }
}
