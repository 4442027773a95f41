import { PolywireError } from '../errors/error.js';
import { printPath } from '../errors/path.js';
import type { Property } from '../plan/recipe.js';
import type { ListPath } from './definition.js';
import { propertiesOf } from './path.js';

/**
 * The property that holds the list, in the envelope. The envelope may be frozen or have private members, so it is
 * neither changed nor copied: for the length of one call, the stream's own plan describes the property differently.
 */
export class Holder {
  /** The path of the list, for errors. */
  readonly names: readonly string[];
  private readonly owners: readonly Property[];
  /** Missing where the root is the list. */
  private readonly property: Property | undefined;

  /** Must run before the plan is compiled. */
  constructor({ steps }: ListPath) {
    const properties = steps.flatMap(({ member }) => propertiesOf(member));
    this.names = steps.map(({ member }) => member.name);
    this.property = properties.pop();
    this.owners = properties;
    if (this.property) Object.assign(this.property, { direct: false });
  }

  /** Reads the envelope, where a list whose items were all taken out may have left no trace. */
  read(decode: () => unknown, hadItems: boolean): { envelope: unknown; leftover: unknown[] } {
    const { property } = this;
    if (property === undefined) {
      const list = decode() as unknown[] | null;
      return { envelope: list === null && !hadItems ? null : [], leftover: list ?? [] };
    }
    const whenMissing = { options: { ...property.options, required: false }, makeDefault: () => [] };
    const envelope = this.with(hadItems ? whenMissing : {}, decode);
    const owner = this.ownerIn(envelope);
    const list = (owner && property.get(owner)) as unknown[] | null | undefined;
    const leftover = [...(list ?? [])];
    if (leftover.length > 0 || (owner && hadItems && !list)) property.set?.(owner!, []);
    return { envelope, leftover };
  }

  /** Writes the envelope as if its list held `items`. */
  write<Data>(encode: (root: unknown) => Data, envelope: unknown, items: unknown[]): Data {
    const { property } = this;
    const owner = this.ownerIn(envelope);
    if (property && envelope === undefined) throw this.refuse('Pass envelope: the document, with an empty list');
    const own = property ? owner && property.get(owner) : envelope;
    if (Array.isArray(own) && own.length > 0) throw this.refuse('The list in the envelope must be empty');
    if (property === undefined) return encode(items.length === 0 && envelope !== undefined ? envelope : items);
    if (items.length === 0) return encode(envelope);
    if (owner === undefined) throw this.refuse('The envelope lacks the object that holds the list');
    const { get } = property;
    return this.with({ get: (object) => (object === owner ? items : get(object)) }, () => encode(envelope));
  }

  refuse(reason: string): PolywireError {
    return new PolywireError('invalid-option', reason, { path: printPath(this.names) });
  }

  private ownerIn(envelope: unknown): object | undefined {
    const objectOf = (value: unknown): object | undefined => (typeof value === 'object' && value ? value : undefined);
    return this.owners.reduce((owner, { get }) => owner && objectOf(get(owner)), objectOf(envelope));
  }

  private with<Result>(changes: Partial<Property>, run: () => Result): Result {
    const property = this.property!;
    const { get, options, makeDefault } = property;
    Object.assign(property, changes);
    try {
      return run();
    } finally {
      Object.assign(property, { get, options, makeDefault });
    }
  }
}
