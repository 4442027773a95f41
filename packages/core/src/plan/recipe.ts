import type { Session } from '../call/session.js';
import type { Context, Migration } from '../model/options.js';
import type { FieldDefinition } from '../model/registry.js';
import type { Class } from '../model/type.js';
import type { Node } from './nodes.js';

/** How the objects of one type are made from stored members, and taken apart into them. */
export interface Recipe {
  readonly name: string;
  /** Missing for a plain object. */
  readonly class: Class | undefined;
  readonly create: ((members: object, context: Context) => unknown) | undefined;
  readonly properties: readonly Property[];
  /** For a layout of old versions: how the outdated levels' properties are got from what was stored. */
  readonly upgrades: readonly Upgrade[];
  readonly beforeWrite: readonly Hook[];
  readonly afterRead: readonly Hook[];
}

export type Hook = (value: unknown, session: Session) => void;

export interface Accessors {
  get(owner: object): unknown;
  /** Missing where the object cannot take the value back. */
  readonly set: ((owner: object, value: unknown) => void) | undefined;
  /** `get` and `set` are plain property accesses, which generated code may inline. */
  readonly direct: boolean;
}

export interface Property extends Accessors {
  readonly key: string;
  /** The name in documents and paths. */
  readonly name: string;
  readonly node: Node;
  readonly options: FieldDefinition['options'];
  readonly makeDefault: (() => unknown) | undefined;
  readonly check: Hook | undefined;
  /** The index of the member that stores it, the recipe of a flattened object, or nothing where a migration gives it. */
  readonly source: number | Recipe | undefined;
}

export interface Upgrade {
  /** Builds the plain object of the old version. */
  readonly old: Recipe;
  readonly steps: readonly Migration[];
  /** The properties that the last step gives. */
  readonly properties: readonly Property[];
}
