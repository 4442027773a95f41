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

/** The prefixes in scope while writing. None ever hides another, so one that is in use stays right. */
export class Prefixes {
  private readonly byNamespace = new Scope();
  private readonly byPrefix = new Scope();

  constructor(
    private readonly preferred: ReadonlyMap<string, string> | undefined,
    private readonly letters: boolean,
    private madeUp = 0,
  ) {}

  get size(): number {
    return this.byPrefix.size;
  }

  of(namespace: string): string | undefined {
    return namespace === XML_NAMESPACE ? 'xml' : this.byNamespace.get(namespace);
  }

  namespaceOf(prefix: string): string | undefined {
    return this.byPrefix.get(prefix);
  }

  /** Binds the wanted or preferred prefix if it is free, and otherwise a letter or `q1`, `q2` and so on. */
  add(namespace: string, wanted?: string): string {
    let prefix = wanted ?? this.preferred?.get(namespace) ?? CUSTOMARY.get(namespace);
    if (prefix !== undefined && (!isLocalName(prefix) || prefix === 'xml' || prefix === 'xmlns')) {
      throw invalidValue('a prefix that is an XML name and not reserved', quote(prefix));
    }
    if (this.letters) prefix ??= LETTERS.find((letter) => this.byPrefix.indexOf(letter) < 0);
    while (prefix === undefined || this.byPrefix.indexOf(prefix) >= 0) prefix = `q${++this.madeUp}`;
    this.byNamespace.bind(namespace, prefix);
    this.byPrefix.bind(prefix, namespace);
    return prefix;
  }

  restore(size: number): void {
    this.byNamespace.truncate(size);
    this.byPrefix.truncate(size);
  }
}
