import { t } from '@polywire/core';
import { xml } from '@polywire/xml';
import { SoapFault, soapRequest, soapResponse } from '@polywire/xml/soap';
import { describe, expect, test } from 'vitest';
import { failure } from './support.js';

const [SOAP_11, SOAP_12] = ['http://schemas.xmlsoap.org/soap/envelope/', 'http://www.w3.org/2003/05/soap-envelope'];
const envelope = (content, namespace = SOAP_11, more = '') =>
  `<s:Envelope xmlns:s="${namespace}"${more}>${content}</s:Envelope>`;

function faultIn(content, namespace) {
  try {
    soapResponse(envelope(`<s:Header><Id>1</Id></s:Header><s:Body><s:Fault>${content}</s:Fault></s:Body>`, namespace));
  } catch (error) {
    expect(error).toBeInstanceOf(SoapFault);
    return error;
  }
  return expect.unreachable('nothing was thrown');
}

describe('a request', () => {
  test('of SOAP 1.1 has the document without its declaration, and the action as a header', () => {
    expect(soapRequest('urn:a/Find', xml(t.int64).encode(7n))).toEqual({
      method: 'POST',
      headers: { 'Content-Type': 'text/xml; charset=utf-8', SOAPAction: '"urn:a/Find"' },
      body: envelope('<s:Body><long>7</long></s:Body>'),
    });
  });

  test('of SOAP 1.2 has the action in its media type', () => {
    expect(soapRequest('urn:a/Find', '<a> </a>', { version: '1.2', headers: ['<b/>', '<c/>'] })).toEqual({
      method: 'POST',
      headers: { 'Content-Type': 'application/soap+xml; charset=utf-8; action="urn:a/Find"' },
      body: envelope('<s:Header><b/><c/></s:Header><s:Body><a> </a></s:Body>', SOAP_12),
    });
  });

  test.each([
    ['wrong-type', 'a', { id: 1 }, {}],
    ['malformed', 'a', '<a/></s:Body>', {}],
    ['malformed', 'a', '<a/>', { headers: ['<b>'] }],
    ['invalid-value', 'a"; b', '<a/>', {}],
    ['invalid-option', 'a', '<a/>', { version: '2' }],
    ['invalid-option', 'a', '<a/>', { header: [] }],
  ])('is refused as %s: %j, %j, %j', (code, action, document, options) => {
    expect(failure(() => soapRequest(action, document, options)).code).toBe(code);
  });
});

describe('a response', () => {
  test('gives each part verbatim, with the namespaces that it inherits', () => {
    const content = '<s:Header>\n<q:h/></s:Header> <s:Body>\n<a type="q:T">\n<b> &#x1;</b></a>\n</s:Body>';
    expect(soapResponse(envelope(content, SOAP_12, ' xmlns="urn:d" xmlns:q="urn:q"'))).toEqual({
      body: '<a xmlns="urn:d" xmlns:q="urn:q" type="q:T">\n<b> &#x1;</b></a>',
      headers: ['<q:h xmlns="urn:d" xmlns:q="urn:q"/>'],
    });
  });

  test('may be bytes in the encoding that it declares', () => {
    const text = `<?xml version="1.0" encoding="iso-8859-1"?>${envelope('<s:Body><a>ö</a></s:Body>')}`;
    const bytes = Uint8Array.from(Buffer.from(text, 'latin1'));
    expect([soapResponse(bytes).body, soapResponse(bytes.buffer).body]).toEqual(['<a>ö</a>', '<a>ö</a>']);
  });

  test("may be empty, or hold an application's own Fault", () => {
    expect(soapResponse(envelope('<s:Header/><s:Body/>'))).toEqual({ body: '', headers: [] });
    expect(soapResponse(envelope('<s:Body><Fault/></s:Body>')).body).toBe('<Fault/>');
  });

  test.each([
    ['<html/>', 'Expected a SOAP envelope, found html'],
    [envelope('<s:Body/>', 'urn:other'), 'Expected a SOAP envelope'],
    [envelope('<s:Header/>'), 'Expected the body of the envelope, found its end'],
    [envelope('<Body/>'), 'Expected the body of the envelope, found Body'],
    [envelope('<s:Body><a/><b/></s:Body>'), 'Expected only one element in the body, found b'],
    [envelope('<s:Body/><c/>'), 'Expected nothing after the body, found c'],
    [undefined, 'Expected an XML document'],
  ])('%s is refused', (data, reason) => {
    expect(failure(() => soapResponse(data)).message).toContain(reason);
  });
});

describe('a fault', () => {
  test('of SOAP 1.1 is thrown with its code, reason and details', () => {
    const fault = faultIn(`<faultcode> s:Client.Login </faultcode><faultstring>No &amp; no</faultstring>
      <faultactor>urn:gate</faultactor><detail> <a xmlns="urn:a">1</a> <b/> </detail>`);
    expect(fault).toMatchObject({
      name: 'SoapFault',
      message: 'No & no',
      codes: [{ name: 'Client.Login', namespace: SOAP_11 }],
      details: ['<a xmlns="urn:a">1</a>', '<b/>'],
      headers: ['<Id>1</Id>'],
      document: expect.stringContaining('urn:gate'),
    });
  });

  test('of SOAP 1.2 also has subcodes', () => {
    const subcode = '<s:Subcode><s:Value xmlns:q="urn:q">q:Late</s:Value></s:Subcode>';
    const reason = '<s:Reason><s:Text xml:lang="en">Late</s:Text><s:Text xml:lang="de">Spät</s:Text></s:Reason>';
    const content = `<s:Code><s:Value>s:Sender</s:Value>${subcode}</s:Code>${reason}<s:Detail><Value/></s:Detail>`;
    expect(faultIn(content, SOAP_12)).toMatchObject({
      message: 'Late',
      codes: [
        { name: 'Sender', namespace: SOAP_12 },
        { name: 'Late', namespace: 'urn:q' },
      ],
      details: ['<Value/>'],
    });
  });

  test('that breaks the rules is still a fault', () => {
    expect(faultIn('<s:faultcode>env:Server</s:faultcode><detail>Out of order</detail>')).toMatchObject({
      message: 'The service gave no reason for its fault',
      codes: [{ name: 'env:Server', namespace: '' }],
      details: ['Out of order'],
    });
  });
});
