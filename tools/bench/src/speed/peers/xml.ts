import { strictEqual } from 'node:assert';
import { XMLBuilder, XMLParser } from 'fast-xml-parser';
import { SaxesParser } from 'saxes';
import { formats } from '../../formats.js';
import { type Contender, relay, roundTrip, type Subject } from '../contender.js';

export function xmlPeers({ type, value, exact }: Subject): Contender[] {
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
    { ...relay('fast-xml-parser', library, codec, value), role: 'baseline' },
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
