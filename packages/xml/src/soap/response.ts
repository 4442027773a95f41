import { PolywireError } from '@polywire/core';
import { keyOf } from '../mapping/names.js';
import type { XmlCursor } from '../syntax/index.js';
import { documentOf, ENVELOPE_NAMESPACES, withRoot } from './envelope.js';
import { faultOf } from './fault.js';

/** The contents of an envelope, as XML documents for a codec to decode. */
export interface SoapResponse {
  /** Empty if the body is. */
  readonly body: string;
  readonly headers: readonly string[];
}

/** Opens an envelope of SOAP 1.1 or 1.2. If it holds a fault, that is thrown as a `SoapFault`. */
export function soapResponse(data: string | Uint8Array | ArrayBuffer): SoapResponse {
  const isBuffer = Object.prototype.toString.call(data) === '[object ArrayBuffer]';
  const { isFault, ...response } = withRoot(isBuffer ? new Uint8Array(data as ArrayBuffer) : (data as string), read);
  if (isFault) throw faultOf(response.body, response.headers);
  return response;
}

function read(cursor: XmlCursor): SoapResponse & { isFault: boolean } {
  const { namespace } = cursor.name;
  const isAt = (local: string): boolean => cursor.name.local === local && cursor.name.namespace === namespace;
  const unexpected = (expected: string, found = keyOf(cursor.name)): PolywireError =>
    new PolywireError('malformed', `Expected ${expected}, found ${found}`, cursor.position());
  if (!isAt('Envelope') || !Object.values<string>(ENVELOPE_NAMESPACES).includes(namespace))
    throw unexpected('a SOAP envelope');

  const headers = [];
  let hasChild = cursor.nextChild();
  if (hasChild && isAt('Header')) {
    while (cursor.nextChild()) headers.push(documentOf(cursor));
    hasChild = cursor.nextChild();
  }
  if (!hasChild || !isAt('Body')) throw unexpected('the body of the envelope', hasChild ? undefined : 'its end');

  const isEmpty = !cursor.nextChild();
  const isFault = !isEmpty && isAt('Fault');
  const body = isEmpty ? '' : documentOf(cursor);
  if (!isEmpty && cursor.nextChild()) throw unexpected('only one element in the body');
  if (cursor.nextChild()) throw unexpected('nothing after the body');
  return { body, headers, isFault };
}
