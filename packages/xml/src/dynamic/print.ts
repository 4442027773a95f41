import { describe, invalidValue, quote, within, wrongType } from '@polywire/core/adapter';
import { escapeAttribute, escapeText, isLocalName, Scope, XML_NAMESPACE } from '../syntax/index.js';
import { isElement } from './element.js';

export interface PrintOptions {
  readonly indent?: string | undefined;
  readonly controlCharacters?: boolean | undefined;
  /** Counts nesting and refuses cycles, for data that a program made. */
  readonly guard?: { enter(element: object): void; leave(): void };
}

/** The markup of free-form data. It declares the namespaces of elements; attributes must declare their own. */
export function printElement(value: unknown, { indent, controlCharacters = false, guard }: PrintOptions): string {
  const scope = new Scope();
  scope.bind('', '');
  scope.bind('xml', XML_NAMESPACE);

  function print(element: unknown, lineBreak: string | undefined): string {
    if (!isElement(element)) throw wrongType('an element: { name, attributes, children }', describe(element));
    const { name, namespace = '', prefix = '', attributes, children } = element;
    const tag = prefix === '' ? checked(name) : `${checked(prefix)}:${checked(name)}`;
    const outerSize = scope.size;
    const entries = Object.entries(attributes);
    for (const [key, text] of entries) if (/^xmlns(:|$)/.test(key)) scope.bind(key.slice('xmlns:'.length), text);
    if (scope.get(prefix) !== namespace) {
      if (scope.indexOf(prefix) >= outerSize) {
        throw invalidValue(`the namespace that ${tag} declares, ${quote(scope.get(prefix)!)}`, quote(namespace));
      }
      scope.bind(prefix, namespace);
      entries.unshift([prefix === '' ? 'xmlns' : `xmlns:${prefix}`, namespace]);
    }

    let markup = `<${tag}`;
    for (const [key, text] of entries) {
      markup += ` ${key.split(':').map(checked).join(':')}="${escapeAttribute(text, controlCharacters)}"`;
    }
    const verbatim = attributes['xml:space'] === 'preserve' || children.some((child) => typeof child === 'string');
    const inner = verbatim || lineBreak === undefined ? undefined : lineBreak + indent;
    markup += children.length === 0 ? ' />' : '>';
    guard?.enter(element);
    for (const [index, child] of children.entries()) {
      try {
        markup +=
          typeof child === 'string' ? escapeText(child, controlCharacters) : (inner ?? '') + print(child, inner);
      } catch (error) {
        throw within(within(error, index), 'children');
      }
    }
    guard?.leave();
    scope.truncate(outerSize);
    return children.length === 0 ? markup : `${markup}${inner === undefined ? '' : lineBreak}</${tag}>`;
  }

  return print(value, indent === undefined ? undefined : '\n');
}

function checked(name: string): string {
  if (!isLocalName(name)) throw invalidValue('an XML name', quote(name));
  return name;
}
