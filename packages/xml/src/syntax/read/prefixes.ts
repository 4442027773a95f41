const BEFORE_PREFIX = /[^\w.\x80-\uffff-]/;
/** Attributes whose values are bare prefixes: those of Office's markup compatibility, of XSLT and of XML signatures. */
const PREFIX_LIST = 'Ignorable|MustUnderstand|Requires|PrefixList|(?:exclude-result|extension-element)-prefixes';
const IS_PREFIX_LIST = new RegExp(`^(?:${PREFIX_LIST})$`);
const PREFIX_LISTS = new RegExp(`(?:${PREFIX_LIST})\\s*=\\s*["']([^"']*)`, 'g');

/** The prefixes that a text may use: whatever stands before a colon, as in the value of `xsi:type`, or in such a list. */
export function prefixesIn(markup: string): Set<string> {
  const prefixes = new Set<string>();
  for (let colon = -1; (colon = markup.indexOf(':', colon + 1)) >= 0;) {
    let start = colon;
    while (start > 0 && !BEFORE_PREFIX.test(markup[start - 1]!)) start--;
    if (start < colon) prefixes.add(markup.slice(start, colon));
  }
  for (const [, list] of markup.matchAll(PREFIX_LISTS)) for (const prefix of wordsOf(list!)) prefixes.add(prefix);
  return prefixes;
}

/** The bare prefixes in the value of an attribute of this local name. */
export function prefixesListedBy(local: string, value: string): string[] {
  return IS_PREFIX_LIST.test(local) ? wordsOf(value) : [];
}

function wordsOf(list: string): string[] {
  return list.match(/\S+/g) ?? [];
}
