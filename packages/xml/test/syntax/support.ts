import { PolywireError } from '@polywire/core';

/** The open element as `[name, attributes, ...content]`, with names as `{namespace}local`. */
export function element(cursor) {
  const spell = ({ local, namespace }) => (namespace ? `{${namespace}}${local}` : local);
  const result = [spell(cursor.name), Object.fromEntries(cursor.attributes.map((each) => [spell(each), each.value]))];
  for (;;) {
    const text = cursor.characters();
    if (text) result.push(text);
    if (!cursor.nextChild()) return result;
    result.push(element(cursor));
  }
}

export function readAll(Cursor, text, options?) {
  const cursor = new Cursor(text, options);
  cursor.nextChild();
  const root = element(cursor);
  cursor.finish();
  return root;
}

export function failure(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof PolywireError) return error;
    throw error;
  }
  throw new Error('Expected a PolywireError, but nothing was thrown');
}

/** Well-formed documents that use every construct between them. */
export const samples = [
  '<?xml version="1.0" encoding="utf-8" standalone=\'yes\'?>\r\n<!-- c --><?p d?><a b="1" c = \'&lt;&#x9;\'>x&amp;y<b/></a >',
  '<p:a xmlns:p="u" xmlns="v" p:t="p:T"><é xml:lang="fr">😀<![CDATA[<]]]>&#233;</é>\n <c xmlns=""><?q?><!----></c></p:a>',
  `<!DOCTYPE a PUBLIC "-//x" 'a>.dtd' [<!ELEMENT a (b?,(c|d)*)+><!ELEMENT b (#PCDATA|c)*><!ELEMENT c EMPTY>
   <!-- ]> --><?p ]>?><!ATTLIST a x CDATA #IMPLIED y (1|b) #REQUIRED z NOTATION (n) #IMPLIED ><!ENTITY e "]>&#60;&f;">
   <!ENTITY % p SYSTEM "p"><!ENTITY g SYSTEM "g" NDATA n><!NOTATION n PUBLIC "n">]><a><b>t</b><c /></a>`,
];
