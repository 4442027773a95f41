import { defaultLimits } from '@polywire/core';
import { decodeText, sniffEncoding } from '@polywire/core/adapter';
import { groupBy } from '../collections.js';

const ENCODING = /^<\?xml[^>]*\sencoding\s*=\s*["'](?!utf)([\w.-]+)/i;
const PART = /<!--.*?-->|<!\[CDATA\[.*?\]\]>|<!ENTITY\s+([\w.:-]+)\s+("[^"<]*"|'[^'<]*')\s*>|&([\w.:-]+);/gs;
const LITERAL = String.raw`"[^"]*"|'[^']*'`;
const ASIDE = String.raw`<!--(?:(?!-->).)*-->|<\?(?:(?!\?>).)*\?>`;
const DOCTYPE = new RegExp(
  String.raw`^((?:\s|${ASIDE})*)(<!DOCTYPE(?:${LITERAL}|[^"'[>])*\[(?:${ASIDE}|${LITERAL}|<(?!!--|\?)|[^"'<\]])*\]\s*>)`,
  's',
);
const ATTRIBUTE_LIST = new RegExp(String.raw`${ASIDE}|<!ATTLIST\s+(\S+)((?:${LITERAL}|[^"'>])*)>`, 'gs');
const ATTRIBUTE = new RegExp(
  String.raw`(\S+)\s+(?:NOTATION\s+)?(?:\([^)]*\)|\w+)\s+(?:#REQUIRED|#IMPLIED|(?:#FIXED\s+)?(${LITERAL}))`,
  'g',
);
const START_TAG = new RegExp(String.raw`${ASIDE}|<!\[CDATA\[.*?\]\]>|<([^\s/>!?]+)((?:${LITERAL}|[^"'<>/])*)`, 'gs');

/** A schema with what its own DOCTYPE declares written out, and with its lines where they were. No other file is opened. */
export function withoutDoctype(data: string | Uint8Array): string | Uint8Array {
  const rough = typeof data === 'string' ? data : new TextDecoder(sniffEncoding(data)).decode(data);
  if (!rough.includes('<!DOCTYPE')) return data;
  const text = expandEntities(decodeText(data, ENCODING.exec(rough)?.[1]));
  const [start, before, doctype] = DOCTYPE.exec(text) ?? [];
  if (start === undefined) return text;
  return before + doctype!.replace(/[^\r\n]/g, ' ') + withDefaults(text.slice(start.length), doctype!);
}

function withDefaults(body: string, doctype: string): string {
  const defaults = [...doctype.matchAll(ATTRIBUTE_LIST)].flatMap(([, element, list = '']) =>
    [...list.matchAll(ATTRIBUTE)].flatMap(([, name, literal]) => (literal ? [{ element, name, literal }] : [])),
  );
  const byElement = groupBy(defaults, ({ element }) => element);
  return body.replace(START_TAG, (tag, element: string | undefined, attributes = '') => {
    const given = new Set(attributes.replace(new RegExp(LITERAL, 'g'), ' ').split(/[\s=]+/));
    for (const { name, literal } of byElement.get(element) ?? []) {
      if (!given.has(name)) tag += ` ${name}="${inline(literal.slice(1, -1))}"`;
      given.add(name);
    }
    return tag;
  });
}

/**
 * Schemas often keep a pattern or a namespace in an entity. This writes out those that are plain text and declared in
 * the file itself, up to a total size. Any other reference stays, and the XML reader refuses it by name.
 */
function expandEntities(text: string): string {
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
  const expanded = expand(text);
  return room < 0 ? text : expanded;
}

/** Fit to stand in an attribute, and on one line, so that the lines after it keep their numbers. */
function inline(value: string): string {
  return value.replace(/\r\n?|\n/g, ' ').replace(/["']/g, (quote) => `&#${quote.charCodeAt(0)};`);
}
