import { PolywireError } from '../errors/error.js';
import { shared } from '../runtime/shared.js';
import { descriptorOf } from './descriptors.js';
import type { FieldOptions, ModelOptions } from './options.js';
import { isReloadOf, reloads, survivorsOf } from './reload.js';
import type { Class, ObjectDescriptor, Type, TypeLike } from './type.js';

/** What the user declared about a class, a struct or an interface. */
export interface Definition {
  readonly kind: 'class' | 'struct' | 'interface';
  readonly name: string | undefined;
  readonly class?: Class;
  readonly options: ModelOptions;
  readonly fields: readonly FieldDefinition[];
}

export interface FieldDefinition {
  /** The property's name; `#name` for a private one. */
  readonly key: string;
  readonly type: TypeLike;
  readonly options: FieldOptions;
}

interface Registry {
  readonly definitions: WeakMap<object, Definition>;
  /** Per class, all its modelled descendants; per interface, the definitions that name it. */
  readonly subtypes: WeakMap<object, Definition[]>;
  /** Counts the definitions, so that a codec notices a new subtype with one comparison. */
  generation: number;
}

export const registry = shared<Registry>('registry', () => ({
  definitions: new WeakMap(),
  subtypes: new WeakMap(),
  generation: 0,
}));

export function register(definition: Definition): Definition {
  const bases: object[] = (definition.options.implements ?? []).map((token) => interfaceOf(token).definition);
  reloads.origins.set(definition, new Error());
  if (definition.class !== undefined) {
    const earlier = registry.definitions.get(definition.class);
    if (earlier !== undefined && !isReloadOf(definition, earlier)) {
      throw new PolywireError(
        'invalid-model',
        `${definition.name} already has a model. To change it for one codec, pass overrides`,
      );
    }
    if (earlier !== undefined) reloads.count++;
    registry.definitions.set(definition.class, definition);
    // Unmodelled ancestors too: they may get their model later.
    bases.push(...ancestorsOf(definition.class));
  }
  for (const base of bases) {
    const subtypes = survivorsOf(base, registry.subtypes.get(base) ?? [], definition);
    subtypes.push(definition);
    registry.subtypes.set(base, subtypes);
  }
  registry.generation++;
  return definition;
}

/** The base classes of a class, the root first. */
export function ancestorsOf(type: Class): Class[] {
  const inherited: unknown = Object.getPrototypeOf(type);
  const prototype: object | null = Object.getPrototypeOf(type.prototype);
  // A prototype's `constructor` is asked only where the class does not extend by itself, since it can be replaced.
  const base: unknown = (inherited as Class | null)?.prototype === prototype ? inherited : prototype?.constructor;
  return typeof base === 'function' && base !== Object ? [...ancestorsOf(base), base] : [];
}

export function interfaceOf(token: Type): ObjectDescriptor {
  const descriptor = descriptorOf(token) as ObjectDescriptor | undefined;
  if (descriptor?.definition?.kind !== 'interface') {
    throw new PolywireError('invalid-model', 'Only tokens from t.interface can be implemented or extended');
  }
  return descriptor;
}
