import { remember } from '../collections.js';
import type { TypeNames } from '../draft/names.js';
import type { Element } from '../markup/tree.js';
import { isGlobal, type Schemas } from './schemas.js';

/** Names the types of a schema. An anonymous one is named for its element, and gives way to those with names. */
export class TypeNamer {
  private readonly given = new Map<Element, string>();

  constructor(
    private readonly schemas: Schemas,
    private readonly names: TypeNames,
  ) {
    const isDeclared = (node: Element): boolean =>
      node.name === 'complexType' ? !isDotnetList(node) : node.first('restriction')?.first('enumeration') !== undefined;
    for (const node of schemas.own.filter(isDeclared)) this.nameOf(node);
  }

  nameOf(type: Element): string {
    return remember(this.given, type, () => {
      const [name, owner] = namesAround(type);
      if (this.schemas.isRedefined(type)) return this.names.claim(`original ${name}`);
      const lastWord = /([a-z]\w+)[^a-z]*$/i.exec(this.schemas.targetOf(type).replace(/\.xsd$/, ''))?.[1] ?? '';
      return this.names.claim(name!, `${owner ?? (isGlobal(type) ? lastWord : '')} ${name}`);
    });
  }
}

/** Whether .NET would have given the type its name for being a list. */
export function isDotnetList(type: Element): boolean {
  return type.get('name')?.startsWith('ArrayOf') === true;
}

function namesAround(node: Element | undefined): string[] {
  if (node === undefined || node === node.root) return [];
  const name = node.get('name');
  return name === undefined ? namesAround(node.parent) : [name, ...namesAround(node.parent)];
}
