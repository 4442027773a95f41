import { PolywireError } from '@polywire/core';
import { XMLParser, XMLValidator, type X2jOptions } from 'fast-xml-parser';
import { ignorableEnd, readCdata } from '../grammar/markup.js';
import { spaceEnd, type Source } from '../grammar/source.js';

/** A node of fast-xml-parser's ordered tree, with raw values. */
export type TreeNode = Readonly<Record<PropertyKey, unknown>>;

export interface TreeElement {
  readonly name: string;
  readonly attributes: readonly [name: string, raw: string][];
  readonly children: readonly TreeNode[];
  readonly start: number;
  readonly end: number;
}

// The parser throws on names such as `constructor` and renames `toString`, so each gets a first character that no
// XML name has.
const GUARD = '.';
// The validator takes these for no name characters. The cursor checks each name itself.
const BEYOND_BASIC_PLANE = /[\u{10000}-\u{effff}]/gu;
const TEXT = '#text';
const CDATA = '#cdata';
const ATTRIBUTES = ':@';

const OPTIONS: X2jOptions = {
  preserveOrder: true,
  captureMetaData: true,
  ignoreAttributes: false,
  parseTagValue: false,
  trimValues: false,
  processEntities: false,
  jPath: false,
  cdataPropName: CDATA,
  // Without a node for the comment, the text on its two sides could join into a reference.
  commentPropName: '#comment',
  attributeNamePrefix: GUARD,
  // A self-closed tag comes through twice.
  transformTagName: (name) => (name.startsWith(GUARD) ? name : GUARD + name),
};

/** The root element, which begins at `rootStart`, and whatever the parser found after it. */
export function parseTree(source: Source, rootStart: number, maxDepth: number): TreeNode[] {
  const text = withoutTraps(source, rootStart);
  const verdict = XMLValidator.validate(text.replace(BEYOND_BASIC_PLANE, '__'));
  if (verdict !== true) {
    const { msg, line, col = 1 } = verdict.err;
    throw new PolywireError('malformed', msg.slice(0, 200).replace(/\.$/, ''), { line, column: col });
  }
  try {
    return new XMLParser({ ...OPTIONS, maxNestedTags: maxDepth }).parse(text) as TreeNode[];
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    if (reason.includes('nested tags')) throw source.exceeded('depth', rootStart);
    throw new PolywireError('malformed', reason.slice(0, 200), { ...source.position(rootStart), cause });
  }
}

export function elementOf(node: TreeNode): TreeElement | undefined {
  const key = Object.keys(node)[0];
  if (!key?.startsWith(GUARD)) return undefined;
  const { startIndex, endIndex } = node[XMLParser.getMetaDataSymbol() as symbol] as Record<string, number>;
  const attributes = Object.entries((node[ATTRIBUTES] ?? {}) as Record<string, string>);
  return {
    name: key.slice(1),
    attributes: attributes.map(([name, raw]) => [name.slice(1), raw]),
    children: node[key] as TreeNode[],
    start: startIndex!,
    end: endIndex!,
  };
}

/**
 * Checks that the text spells an element's tags as the tree has them. The parser splits names at any Unicode space,
 * drops a stray "=" and lets a second `__proto__` replace the first.
 */
export function checkTags(source: Source, { name, attributes, start, end }: TreeElement): void {
  const { text } = source;
  const passName = (wanted: string, index: number): number => {
    if (source.name(index) !== wanted) throw source.expected('a name that fast-xml-parser can read', index);
    return spaceEnd(text, index + wanted.length);
  };
  let index = passName(name, start + 1);
  for (const [attribute] of attributes) {
    const opening = spaceEnd(text, source.pass('=', passName(attribute, index)));
    index = spaceEnd(text, source.closingQuote(opening) + 1);
  }
  if (source.has('/>', index)) return;
  source.pass('>', index);
  source.pass('>', passName(name, source.pass('</', text.lastIndexOf('<', end - 1))));
}

export function rawTextOf(node: TreeNode): string | undefined {
  return node[TEXT] as string | undefined;
}

export function cdataOf(node: TreeNode): string | undefined {
  return CDATA in node ? rawTextOf((node[CDATA] as TreeNode[])[0]!) : undefined;
}

/**
 * The text with the prolog and the insides of processing instructions blanked, and every index and line kept.
 * The validator miscounts brackets in a DOCTYPE, and a quote in an instruction makes the parser swallow the elements
 * after it. Neither checks comments or CDATA, so that is done on the way.
 */
function withoutTraps(source: Source, rootStart: number): string {
  const { text } = source;
  const special = /<[!?]/g;
  let result = blank(text.slice(0, rootStart));
  let done = (special.lastIndex = rootStart);
  for (let match; (match = special.exec(text));) {
    const end = ignorableEnd(source, match.index);
    special.lastIndex = end > match.index ? end : readCdata(source, end).end;
    if (match[0] !== '<?') continue;
    result += `${text.slice(done, match.index)}<?_${blank(text.slice(match.index + 3, end - 2))}?>`;
    done = end;
  }
  return result + text.slice(done);
}

function blank(text: string): string {
  return text.replace(/[^\r\n]+/g, (run) => ' '.repeat(run.length));
}
