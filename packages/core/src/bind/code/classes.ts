import type { CodecOptions } from '../../call/options.js';
import { unset } from '../../model/presence.js';
import { binder, generate, generates } from './generate.js';

type Constructor = new () => object;

/** What a property is in a new instance: unset, or else a result of `make`, or else `value`. */
export interface Initial {
  readonly key: string;
  readonly value?: unknown;
  readonly make?: (() => unknown) | undefined;
  readonly isUnset?: boolean | undefined;
}

/**
 * Creates a class for a model that is known only at run time. Its constructor is generated where that is allowed: the
 * engine gives instances room for the assignments that it sees there, and makes a hash table of one that a loop fills.
 */
export function createClass(
  name: string,
  Base: Constructor | undefined,
  initials: readonly Initial[],
  options: Pick<CodecOptions, 'generateCode'>,
): Constructor {
  const type = (generates(options) ? generatedClass : interpretedClass)(Base, initials);
  return Object.defineProperty(type, 'name', { value: name });
}

function generatedClass(Base: Constructor | undefined, initials: readonly Initial[]): Constructor {
  const bindings = { Base, unset };
  const bind = binder(bindings);
  const lines = initials.map(({ key, value, make, isUnset }, i) => {
    const quoted = JSON.stringify(key);
    if (isUnset) return `unset(this, ${quoted});`;
    return `this[${quoted}] = ${make ? `${bind(`make${i}`, make)}()` : bind(`value${i}`, value)};`;
  });
  const body = lines.join('\n');
  return generate(
    bindings,
    Base ? `class extends Base { constructor() { super(); ${body} } }` : `class { constructor() { ${body} } }`,
  );
}

function interpretedClass(Base: Constructor | undefined, initials: readonly Initial[]): Constructor {
  const initialize = (object: object): void => {
    const instance = object as Record<string, unknown>;
    for (const { key, value, make, isUnset } of initials) {
      if (isUnset) unset(instance, key);
      else instance[key] = make ? make() : value;
    }
  };
  // A class that extends `Object` takes several times as long to construct.
  return Base
    ? class extends Base {
        constructor() {
          super();
          initialize(this);
        }
      }
    : class {
        constructor() {
          initialize(this);
        }
      };
}
