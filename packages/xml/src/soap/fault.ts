import type { XmlCursor } from '../syntax/index.js';
import { documentOf, withRoot } from './envelope.js';

/** A qualified name that classifies a fault, such as `Client` in the namespace of the envelope. */
export interface SoapCode {
  readonly name: string;
  readonly namespace: string;
}

/** A service's answer that a call has failed. Its `message` is the reason that the service gave. */
export class SoapFault extends Error {
  override readonly name: string = 'SoapFault';

  constructor(
    reason: string,
    /** The fault's code, and in SOAP 1.2 its subcodes after that. */
    readonly codes: readonly SoapCode[],
    /** Each element of the detail as an XML document, and then its text if it has any. */
    readonly details: readonly string[],
    /** The blocks of the envelope's header, each an XML document. */
    readonly headers: readonly string[],
    /** The whole `Fault` element, which may also name an actor or give the reason in other languages. */
    readonly document: string,
  ) {
    super(reason);
  }
}

/** Goes by local names alone, so that a service's sloppy fault is not hidden behind an error about its form. */
export function faultOf(document: string, headers: readonly string[]): SoapFault {
  const reasons: string[] = [];
  const codes: SoapCode[] = [];
  const details: string[] = [];

  /** Calls `visit` in each child of the open element, and leaves that. Gives its own text. */
  function contentOf(cursor: XmlCursor, visit = (): void => cursor.skip()): string {
    let text = cursor.characters();
    for (; cursor.nextChild(); text += cursor.characters()) visit();
    return text.trim();
  }

  function readCode(cursor: XmlCursor): void {
    const namespaces = new Map(cursor.namespaces());
    const text = contentOf(cursor);
    const colon = text.indexOf(':');
    const namespace = namespaces.get(colon < 0 ? '' : text.slice(0, colon));
    codes.push(namespace === undefined ? { name: text, namespace: '' } : { name: text.slice(colon + 1), namespace });
  }

  function readDetails(cursor: XmlCursor): void {
    const text = contentOf(cursor, () => details.push(documentOf(cursor)));
    if (text !== '') details.push(text);
  }

  withRoot(document, (cursor) => {
    // Subcodes nest without limit, so this is a loop.
    while (cursor.depth > 0) {
      cursor.characters();
      if (!cursor.nextChild()) continue;
      const { local } = cursor.name;
      if (local === 'faultcode' || local === 'Value') readCode(cursor);
      else if (local === 'faultstring' || local === 'Text') reasons.push(contentOf(cursor));
      else if (local === 'detail' || local === 'Detail') readDetails(cursor);
      else if (!['Code', 'Subcode', 'Reason'].includes(local)) cursor.skip();
    }
  });
  return new SoapFault(reasons[0] ?? 'The service gave no reason for its fault', codes, details, headers, document);
}
