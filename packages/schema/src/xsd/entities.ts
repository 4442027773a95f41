import { defaultLimits } from '@polywire/core';
import { decodeText, sniffEncoding } from '@polywire/core/adapter';

const ENCODING = /^<\?xml[^>]*\sencoding\s*=\s*["'](?!utf)([\w.-]+)/i;
const PART = /<!--.*?-->|<!\[CDATA\[.*?\]\]>|<!ENTITY\s+([\w.:-]+)\s+("[^"<]*"|'[^'<]*')\s*>|&([\w.:-]+);/gs;

/**
 * Schemas often keep a pattern or a namespace in an entity. This writes out those that are plain text and declared in
 * the file itself, up to a total size. Any other reference stays, and the XML reader refuses it by name.
 */
export function expandEntities(data: string | Uint8Array): string | Uint8Array {
  const rough = typeof data === 'string' ? data : new TextDecoder(sniffEncoding(data)).decode(data);
  if (!rough.includes('<!ENTITY')) return data;
  const values = new Map<string, string>();
  let room = defaultLimits.expandedSize;

  const expand = (text: string): string =>
    room < 0
      ? text
      : text.replace(PART, (part, declared?: string, literal?: string, used?: string) => {
          if (declared !== undefined && !values.has(declared))
            values.set(declared, expand(inline(literal!.slice(1, -1))));
          const value = values.get(used ?? '');
          return value !== undefined && (room -= value.length) >= 0 ? value : part;
        });
  const text = decodeText(data, ENCODING.exec(rough)?.[1]);
  const expanded = expand(text);
  return room < 0 ? text : expanded;
}

/** Fit to stand in an attribute, and on one line, so that the lines after it keep their numbers. */
function inline(value: string): string {
  return value.replace(/\r\n?|\n/g, ' ').replace(/["']/g, (quote) => `&#${quote.charCodeAt(0)};`);
}
