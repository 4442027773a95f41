import { literalText } from './character-data.js';
import { isSpace, spaceEnd, type Source } from './source.js';

const CDATA_OPENING = '<![CDATA[';

/** The index after the comment or processing instruction at `index`; `index` itself if there is none. */
export function ignorableEnd(source: Source, index: number): number {
  if (source.text[index] !== '<') return index;
  if (source.has('<!--', index)) return commentEnd(source, index);
  return source.has('<?', index) ? instructionEnd(source, index) : index;
}

/** The index after any white space, comments and processing instructions. */
export function miscEnd(source: Source, index: number): number {
  for (;;) {
    const start = spaceEnd(source.text, index);
    index = ignorableEnd(source, start);
    if (index === start) return index;
  }
}

/** The CDATA section that must be at `index`. */
export function readCdata(source: Source, index: number): { value: string; end: number } {
  if (!source.has(CDATA_OPENING, index)) throw source.expected('an element, a comment or a CDATA section', index);
  const start = index + CDATA_OPENING.length;
  const close = source.find(']]>', start);
  return { value: literalText(source, start, close).replace(/\r\n?/g, '\n'), end: close + 3 };
}

function commentEnd(source: Source, index: number): number {
  const close = source.find('--', index + 4);
  literalText(source, index, close);
  if (!source.has('-->', close)) throw source.fault('A comment may not contain "--"', close);
  return close + 3;
}

function instructionEnd(source: Source, index: number): number {
  const target = source.name(index + 2);
  if (target.toLowerCase() === 'xml') {
    throw source.fault('The XML declaration must be the first thing in the document, and in lower case', index);
  }
  if (target.includes(':')) throw source.fault('The target of a processing instruction may not have a colon', index);
  const start = index + 2 + target.length;
  if (!isSpace(source.text.charCodeAt(start))) return source.pass('?>', start);
  const close = source.find('?>', start);
  literalText(source, start, close);
  return close + 2;
}
