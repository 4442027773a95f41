import type { CodecOptions } from '../call/options.js';
import { PolywireError } from '../errors/error.js';
import type { FormatOptionTables } from '../model/option-tables.js';
import { registry } from '../model/registry.js';
import type { TypeLike } from '../model/type.js';
import type { Node, Plan } from '../plan/nodes.js';
import { Resolver } from './resolver.js';

/**
 * Resolves a model and immediately passes its root to `compile`, so that all problems are thrown as one error. The
 * returned function returns the result, and recompiles if a subtype or base model has been defined since.
 */
export function compileModel<Compiled>(
  type: TypeLike,
  options: CodecOptions,
  wire: string,
  compile: (root: Node) => Compiled,
  tables?: FormatOptionTables,
): () => Compiled {
  function build(): { resolver: Resolver; compiled: Compiled; lateFault(): PolywireError | undefined } {
    const faults = new Set<string>();
    let lateFault: PolywireError | undefined;
    let isMade = false;
    const fault = (message: string): void => {
      if (isMade) throw (lateFault ??= unusable(wire, [message]));
      faults.add(message);
    };
    const plan: Plan = { wire, options, fault };
    const resolver = new Resolver(plan, tables);
    try {
      const compiled = compile(resolver.root(type));
      isMade = true;
      if (faults.size === 0) return { resolver, compiled, lateFault: () => lateFault };
    } catch (cause) {
      // A model that is known to be faulty may well trip the format; its faults explain more.
      if (faults.size === 0) throw cause instanceof PolywireError ? cause : unusable(wire, [String(cause)], cause);
    }
    throw unusable(wire, [...faults]);
  }

  let current = build();
  let generation = registry.generation;
  return () => {
    if (generation !== registry.generation) {
      if (current.resolver.catalog.isOutdated()) current = build();
      generation = registry.generation;
    }
    // A lazy type that proved faulty is half compiled.
    if (current.lateFault() !== undefined) throw current.lateFault();
    return current.compiled;
  };
}

function unusable(wire: string, faults: string[], cause?: unknown): PolywireError {
  return new PolywireError('invalid-model', `The model cannot be stored as ${wire}:\n- ${faults.join('\n- ')}`, {
    cause,
  });
}
