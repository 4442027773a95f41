import type { Element } from '../markup/tree.js';

const XHTML = 'http://www.w3.org/1999/xhtml';
const BLOCKS = /^(p|div|h\d|ul|ol|dl|li|dt|dd|pre|table|tr|br|blockquote|para)$/;
/** Of the many fields that UBL, CII and their kin give each component, those that say what it means. */
const MEANING = /^(Definition|DefinitionText|Description)$/i;
/** ISO 20022 repeats a component's name as a documentation of its own. */
const REPEATS_NAME = /^name$/i;

/** The documentation of a component as plain paragraphs. */
export function documentationOf(node: Element): string | undefined {
  const parts = node.all('annotation').flatMap((annotation) => annotation.all('documentation'));
  const telling = parts.filter((part) => parts.length === 1 || !REPEATS_NAME.test(part.get('source') ?? ''));
  return [...new Set(telling.map((part) => proseOf(part).trim()).filter(Boolean))].join('\n\n') || undefined;
}

function proseOf(node: Element): string {
  const isRecord = node.children.length > 0 && node.texts.every((text) => text.trim() === '');
  if (isRecord && !node.children.some(isMarkup)) return fieldsOf(node);
  const text = node.content.map((part) => (typeof part === 'string' ? part : proseOf(part))).join('');
  return BLOCKS.test(node.name) ? `\n\n${node.name === 'li' ? '- ' : ''}${text.trim()}\n\n` : text;
}

function isMarkup({ name, namespace }: Element): boolean {
  return namespace === XHTML || BLOCKS.test(name);
}

/** Elements with no text between them are fields, which would otherwise run into one another. */
function fieldsOf({ children }: Element): string {
  const meaning = children.filter(({ name }) => MEANING.test(name));
  if (meaning.length > 0) return meaning.map(proseOf).join('\n\n');
  if (children.length === 1) return proseOf(children[0]!);
  return children.flatMap((field) => (field.text.trim() ? `${field.name}: ${proseOf(field).trim()}` : [])).join('\n\n');
}
