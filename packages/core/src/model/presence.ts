import { PolywireError } from '../errors/error.js';
import { shared } from '../runtime/shared.js';
import type { FieldOptions } from './options.js';
import { ancestorsOf, registry } from './registry.js';
import type { Class } from './type.js';

// A member with `presence` is an accessor that gives its default until it is assigned, and a plain property from then
// on. So it reads, spreads and compares as any other, and nothing is stored beside the object.

/** Changes whenever such an accessor is read. */
const defaults = shared('presence', () => ({ given: 0 }));

/** Whether a property with `presence` was decoded or assigned, even if its value equals the default. */
export function isSet<T extends object>(object: T, key: keyof T & string): boolean {
  // By reading it, which Vue tracks, and which sees through the accessors that MobX makes of plain properties.
  const before = defaults.given;
  return object[key] !== undefined && defaults.given === before;
}

/**
 * Resets properties with `presence`, so that they return their default and are not written. Call it in the constructor
 * too.
 */
export function unset<T extends object>(object: T, ...keys: (keyof T & string)[]): void {
  const accessors = accessorsOf(object.constructor);
  for (const key of keys) {
    const accessor = accessors.get(key);
    if (accessor === undefined) {
      throw new PolywireError(
        'invalid-model',
        `${key} is not a field of ${object.constructor.name} with presence: true`,
      );
    }
    Object.defineProperty(object, key, accessor);
  }
}

const byClass = new WeakMap<Class, Map<string, PropertyDescriptor>>();

function accessorsOf(type: Class): Map<string, PropertyDescriptor> {
  let accessors = byClass.get(type);
  if (accessors === undefined) {
    const fields = [...ancestorsOf(type), type].flatMap((level) => registry.definitions.get(level)?.fields ?? []);
    const tracked = fields.filter(({ options }) => options.presence);
    byClass.set(type, (accessors = new Map(tracked.map(({ key, options }) => [key, accessorOf(key, options)]))));
  }
  return accessors;
}

function accessorOf(key: string, { default: declared }: FieldOptions): PropertyDescriptor {
  return {
    enumerable: true,
    configurable: true,
    get() {
      defaults.given++;
      return typeof declared === 'function' ? declared() : Array.isArray(declared) ? [...declared] : declared;
    },
    set(value: unknown) {
      Object.defineProperty(this, key, { value, writable: true, enumerable: true, configurable: true });
    },
  };
}
