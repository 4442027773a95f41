import { shared } from './shared.js';

/** Data that goes with objects, and that no copy, comparison or printout of them shows. */
export interface Attached<T> {
  /** Whether any object has it. Until then, nobody needs to ask. */
  used: boolean;
  get(object: object): T | undefined;
  set(object: object, data: T): void;
}

/**
 * The data stands in a hidden property, which a Proxy passes on, and there in a function, which reactive frameworks leave
 * alone. An object that takes no property has its data in a table.
 */
export function attached<T>(name: string): Attached<T> {
  return shared(`attached.${name}`, (): Attached<T> => {
    const key = Symbol(`polywire.${name}`);
    const table = new WeakMap<object, T>();
    return {
      used: false,
      get: (object) => table.get(object) ?? (key in object ? (object[key] as () => T)() : undefined),
      set(object, data) {
        this.used = true;
        if (!Reflect.defineProperty(object, key, { value: () => data, configurable: true })) table.set(object, data);
      },
    };
  });
}
