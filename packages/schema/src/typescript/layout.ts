import { isIdentifier } from '../draft/names.js';

/** Code whose lists go on one line if they fit, and otherwise one item to a line. */
export type Code = string | Group;

interface Group {
  readonly open: string;
  readonly items: readonly Code[];
  readonly close: string;
}

export const WIDTH = 120;

export function group(open: string, items: readonly Code[], close: string): Code {
  return { open, items, close };
}

export function prefixed(prefix: string, code: Code): Code {
  return typeof code === 'string' ? prefix + code : { ...code, open: prefix + code.open };
}

export function oneLine(code: Code): string {
  if (typeof code === 'string') return code;
  const space = code.close === '}' && code.items.length > 0 ? ' ' : '';
  return code.open + space + code.items.map(oneLine).join(', ') + space + code.close;
}

/** Lays out code that begins after `indent`, and leaves room for one character after it. */
export function layOut(code: Code, indent = ''): string {
  const line = oneLine(code);
  if (typeof code === 'string' || indent.length + line.length < WIDTH) return line;
  const { open, items, close } = code;
  const last = items.at(-1);
  if (close === ')' && typeof last === 'object' && last.close === '}') {
    const head = open + [...items.slice(0, -1), last.open].map(oneLine).join(', ');
    if (indent.length + head.length <= WIDTH) return layOut({ ...last, open: head }, indent) + close;
  }
  const inner = `${indent}  `;
  return `${open}\n${items.map((item) => `${inner}${layOut(item, inner)},\n`).join('')}${indent}${close}`;
}

/** What could end a line or a literal, or hide from a reader. */
const UNPRINTABLE = /[\p{Cc}\p{Cf}\p{Cs}\u2028\u2029]/gu;
const ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

function printable(text: string): string {
  return text.replace(UNPRINTABLE, (found) => ESCAPES[found] ?? `\\u{${found.codePointAt(0)!.toString(16)}}`);
}

export function quoted(text: string): string {
  return `'${printable(text.replace(/['\\]/g, '\\$&'))}'`;
}

export function propertyName(key: string): string {
  // In an object literal, only the computed form of this key is plain data.
  if (key === '__proto__') return `[${quoted(key)}]`;
  return isIdentifier(key) ? key : quoted(key);
}

/** A documentation comment with its line break, or nothing. Neither its end nor a compiler directive can be in it. */
export function comment(text: string | undefined, indent = ''): string {
  const paragraphs = (text ?? '')
    .split(/\n\s*\n/)
    .map((paragraph) => printable(paragraph.trim().replace(/\s+/g, ' ')).replace(/\*\//g, '*\\/'))
    .map((paragraph) => paragraph.replace(/@(?=ts-|internal|jsx|license|preserve)/g, '@\\'))
    .filter(Boolean);
  if (paragraphs.length === 0) return '';
  const single = `${indent}/** ${paragraphs[0]} */`;
  if (paragraphs.length === 1 && single.length <= WIDTH) return `${single}\n`;
  const line = new RegExp(`\\S.{0,${WIDTH - indent.length - 4}}(?= |$)|\\S+`, 'g');
  const blocks = paragraphs.map((paragraph) => paragraph.match(line)!.map((words) => `${indent} * ${words}\n`));
  return `${indent}/**\n${blocks.map((lines) => lines.join('')).join(`${indent} *\n`)}${indent} */\n`;
}
