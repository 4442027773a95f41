import { quote } from '@polywire/core/adapter';
import { startsName } from '../names.js';
import { doctypeEnd } from './doctype.js';
import { miscEnd } from './markup.js';
import { isSpace, spaceEnd, type Source } from './source.js';

const SPACE = '[ \\t\\r\\n]';
const setting = (name: string, value: string): string =>
  `(?:${SPACE}+${name}${SPACE}*=${SPACE}*(?:"(?:${value})"|'(?:${value})'))`;
const DECLARATION = new RegExp(
  `^<\\?xml${setting('version', '1\\.\\d+')}${setting('encoding', '[A-Za-z][\\w.-]*')}?` +
    `${setting('standalone', 'yes|no')}?${SPACE}*\\?>$`,
);

/** Checks all that precedes the root element, and gives the index of its start tag. */
export function rootStart(source: Source): number {
  const { text, options } = source;
  let index = miscEnd(source, options.fragment ? 0 : declarationEnd(source));
  if (!options.fragment && text.startsWith('<!', index) && source.has('<!DOCTYPE', index)) {
    index = miscEnd(source, doctypeEnd(source, index));
  }
  if (text[index] !== '<' || !startsName(text, index + 1)) throw source.expected('the root element', index);
  return index;
}

function declarationEnd(source: Source): number {
  const { text } = source;
  const start = spaceEnd(text, 0);
  if (!text.startsWith('<?xml', start) || !isSpace(text.charCodeAt(start + 5))) return 0;
  if (start > 0 && !source.options.spaceBeforeDeclaration) {
    const remedy = 'Remove it, or turn on spaceBeforeDeclaration';
    throw source.fault(`XML does not allow white space before the XML declaration. ${remedy}`, start);
  }
  const end = source.find('>', start) + 1;
  const declaration = text.slice(start, end);
  if (DECLARATION.test(declaration)) return end;
  const example = '<?xml version="1.0" encoding="utf-8"?>';
  throw source.fault(`Expected a declaration such as ${example}, found ${quote(declaration)}`, start);
}
