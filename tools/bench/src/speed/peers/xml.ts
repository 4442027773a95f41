import { strictEqual } from 'node:assert';
import { XMLBuilder, XMLParser } from 'fast-xml-parser';
import { SaxesParser } from 'saxes';
import * as txml from 'txml/txml';
import { formats } from '../../formats.js';
import { type Contender, relay, roundTrip, type Subject } from '../contender.js';

export function xmlPeers({ type, value }: Subject): Contender[] {
  const codec = formats.xml.codec(type);
  // Entities cost it time, so they are on only where the text has any.
  const entities = (codec.encode(value) as string).includes('&');
  const library = {
    encode: (nodes: (txml.TNode | string)[]) => txml.stringify(nodes, { encodeEntities: entities }),
    decode: (text: string) => txml.parse(text, { decodeEntities: entities, selfClosingTags: [] }),
  };
  return [relay('txml', library, codec, value)];
}

export function xmlOthers({ type, value, exact }: Subject): Contender[] {
  const codec = formats.xml.codec(type);
  const document = roundTrip('Polywire', codec, value).document as string;

  const options = { ignoreAttributes: false, maxNestedTags: 1000 };
  const parser = new XMLParser({ ...options, parseTagValue: !exact });
  const builder = new XMLBuilder(options);
  const library = {
    encode: (tree: unknown): string => builder.build(tree),
    decode: (text: string) => parser.parse(text),
  };

  strictEqual(countElements(document), document.match(/<\w/g)!.length, 'saxes does not see every element');
  return [
    relay('fast-xml-parser', library, codec, value),
    { name: 'saxes', document, read: () => countElements(document) },
  ];
}

function countElements(document: string): number {
  let count = 0;
  const parser = new SaxesParser();
  parser.on('opentag', () => count++);
  // Without a listener, saxes does not gather the text.
  parser.on('text', () => {});
  parser.write(document).close();
  return count;
}
