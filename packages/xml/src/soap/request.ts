import { checkOption, describe, invalidValue } from '@polywire/core/adapter';
import { documentOf, ENVELOPE_NAMESPACES, withRoot } from './envelope.js';

export interface SoapOptions {
  /** Default: `'1.1'`, which WCF's `BasicHttpBinding` and ASMX services speak. */
  readonly version?: '1.1' | '1.2' | undefined;
  /** The blocks of the envelope's header, each an XML document. */
  readonly headers?: readonly string[] | undefined;
}

/** The second argument of `fetch`. */
export interface SoapRequest {
  readonly method: 'POST';
  readonly headers: Record<string, string>;
  readonly body: string;
}

/** Puts an XML document in an envelope. `action` is the operation's `soapAction` in the WSDL. */
export function soapRequest(action: string, document: string, options: SoapOptions = {}): SoapRequest {
  const { version = '1.1', headers = [] } = options;
  for (const name of Object.keys(options)) checkOption('an option of soapRequest', name, ['version', 'headers']);
  checkOption('version', version, Object.keys(ENVELOPE_NAMESPACES));
  if (typeof action !== 'string' || /[^ -~]|["\\]/.test(action))
    throw invalidValue('a URI as the action', describe(action));

  const blocks = headers.map((header) => withRoot(header, documentOf)).join('');
  const content = `${blocks && `<s:Header>${blocks}</s:Header>`}<s:Body>${withRoot(document, documentOf)}</s:Body>`;
  return {
    method: 'POST',
    headers:
      version === '1.1'
        ? { 'Content-Type': 'text/xml; charset=utf-8', SOAPAction: `"${action}"` }
        : { 'Content-Type': `application/soap+xml; charset=utf-8; action="${action}"` },
    body: `<s:Envelope xmlns:s="${ENVELOPE_NAMESPACES[version]}">${content}</s:Envelope>`,
  };
}
