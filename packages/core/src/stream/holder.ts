import type { StreamedList } from '../call/progress.js';
import { PolywireError } from '../errors/error.js';
import { printPath } from '../errors/path.js';
import type { Property } from '../plan/recipe.js';
import type { ListPath } from './definition.js';
import { propertiesOf } from './path.js';

/**
 * The property that holds the list, in the envelope. The envelope may be frozen or have private members, so it is
 * neither changed nor copied: the call is told which member to treat differently.
 */
export class Holder {
  /** The path of the list, for errors. */
  readonly names: readonly string[];
  /** Missing where the root is the list, as `property` is. */
  readonly list: StreamedList | undefined;
  private readonly property: Property | undefined;
  private readonly owners: readonly Property[];

  constructor({ steps }: ListPath) {
    const properties = steps.flatMap(({ member }) => propertiesOf(member));
    const last = steps.at(-1);
    this.names = steps.map(({ member }) => member.name);
    this.list = last && { layout: last.layout, index: last.member.index, depth: steps.length };
    this.property = properties.pop();
    this.owners = properties;
  }

  /** Takes out of a root that was read whatever items it still has. */
  split(root: unknown, hadItems: boolean): { envelope: unknown; leftover: unknown[] } {
    const { property } = this;
    if (property === undefined)
      return { envelope: root === null && !hadItems ? null : [], leftover: (root ?? []) as unknown[] };
    const owner = this.ownerIn(root);
    const leftover = [...(((owner && property.get(owner)) ?? []) as unknown[])];
    if (leftover.length > 0) property.set?.(owner!, []);
    return { envelope: root, leftover };
  }

  /** The root to write, and what the call must know to write it as if its list held `items`. */
  join(envelope: unknown, items: unknown[]): { root: unknown; streamed?: StreamedList } {
    const { property, list } = this;
    const owner = this.ownerIn(envelope);
    if (property && envelope === undefined) throw this.refuse('Pass envelope: the document, with an empty list');
    const own = property ? owner && property.get(owner) : envelope;
    if (Array.isArray(own) && own.length > 0) throw this.refuse('The list in the envelope must be empty');
    if (items.length === 0 && envelope !== undefined) return { root: envelope };
    if (property === undefined) return { root: items };
    if (owner === undefined) throw this.refuse('The envelope lacks the object that holds the list');
    return {
      root: envelope,
      streamed: { ...list!, get: (object) => (object === owner ? items : property.get(object)) },
    };
  }

  refuse(reason: string): PolywireError {
    return new PolywireError('invalid-option', reason, { path: printPath(this.names) });
  }

  private ownerIn(envelope: unknown): object | undefined {
    const objectOf = (value: unknown): object | undefined => (typeof value === 'object' && value ? value : undefined);
    return this.owners.reduce((owner, { get }) => owner && objectOf(get(owner)), objectOf(envelope));
  }
}
