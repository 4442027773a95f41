import { t } from '@polywire/core';
import type { XmlElement } from '@polywire/xml';
import { lenientDecoder } from '../io/encoding.js';
import type { Input } from '../io/input.js';

/** What stands before the root element may be a long licence. */
const HEAD = 2 ** 18;
const QUOTED = String.raw`"[^"]*"|'[^']*'`;
/** Start tags, and the markup that may hold something like one. */
const MARKUP = new RegExp(
  String.raw`<!--.*?-->|<!\[CDATA\[.*?\]\]>|<\?.*?\?>|<!(?:${QUOTED}|[^"'>[])*|(<(?![/!?])(?:${QUOTED}|[^"'<>/])*)`,
  'gs',
);

/** The name of the format that a document's first character shows. */
export async function formatIn(input: Input): Promise<string | undefined> {
  const first = (await headOf(input)).trimStart()[0];
  return first === '<' ? 'xml' : first === '{' || first === '[' ? 'json' : undefined;
}

/** The root element of an XML document without its content, if it begins well. */
export async function rootIn(input: Pick<Input, 'head'>): Promise<XmlElement | undefined> {
  const [tag] = startTagsIn(await headOf(input));
  const { xml } = await import('@polywire/xml');
  try {
    // Only the declarations matter, and `xsi:type` would make it a value.
    const bare = tag?.[0].replace(new RegExp(String.raw`\s+([^\s=]+)\s*=\s*(?:${QUOTED})`, 'g'), (all, name: string) =>
      /^xmlns(:|$)/.test(name) ? all : '',
    );
    return xml(t.dynamic, { parser: 'strict' }).decode(`${bare}/>`) as XmlElement;
  } catch {
    return undefined;
  }
}

/** Each up to its `>` or `/>`, in their order. */
export function* startTagsIn(text: string): Generator<RegExpExecArray> {
  for (const match of text.matchAll(MARKUP)) if (match[1] !== undefined) yield match;
}

async function headOf(input: Pick<Input, 'head'>): Promise<string> {
  const bytes = await input.head(HEAD);
  return lenientDecoder(bytes).decode(bytes);
}
