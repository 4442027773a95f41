import { remember } from '../collections.js';
import { group, layOut, quoted } from './layout.js';

/** A package of Polywire by its short name, or any module by its specifier. */
type Package = string;

const OWN = /^(?:core|bson|json|msgpack|protobuf|xml)(?:\/|$)/;

/** What a generated module uses of each package. */
export class Imports {
  /** For each name, whether it is needed at run time. */
  private readonly used = new Map<Package, Map<string, boolean>>();

  value(name: string, from: Package = 'core'): string {
    this.options(from).set(name, true);
    return name;
  }

  type(name: string, from: Package = 'core'): string {
    remember(this.options(from), name, () => false);
    return name;
  }

  /** A format's options are typed by its package, so the compiler must see that even if no name is used. */
  options(from: Package): Map<string, boolean> {
    return remember(this.used, from, () => new Map());
  }

  toString(): string {
    const lines = [...this.used.keys()].sort().map((from) => {
      const used = this.used.get(from)!;
      const typesOnly = ![...used.values()].includes(true);
      const names = [...used.keys()]
        .sort((a, b) => (a.toLowerCase() < b.toLowerCase() ? -1 : 1))
        .map((name) => (typesOnly || used.get(name) ? name : `type ${name}`));
      const end = ` from ${quoted(OWN.test(from) ? `@polywire/${from}` : from)};`;
      const list = layOut(group(typesOnly ? 'import type {' : 'import {', names, '}'));
      return `${list}${end}${names.length === 0 ? ` // Types the ${from} options.` : ''}\n`;
    });
    return lines.join('');
  }
}
