import type { CodecOptions } from '../../call/options.js';

let allowed: boolean | undefined;

/** Whether this codec may call {@link generate}. It tries nothing where the option or the platform rules it out. */
export function generates({ generateCode }: CodecOptions): boolean {
  const platform = globalThis as { process?: { versions?: object }; document?: unknown };
  if (!(generateCode ?? (platform.process?.versions !== undefined && platform.document === undefined))) return false;
  try {
    return (allowed ??= generate<boolean>({}, 'true'));
  } catch {
    return (allowed = false);
  }
}

/** Adds a value to the bindings while the source is put together, and returns the name to write there. */
export type Bind = (name: string, value: unknown) => string;

export function binder(bindings: Record<string, unknown>): Bind {
  return (name, value) => {
    bindings[name] = value;
    return name;
  };
}

let serial = 0;

/**
 * Evaluates `expression` with `bindings` in scope. This is the only place where code is made from text, and that text
 * holds nothing but indexes and the JSON-quoted property names of a model.
 *
 * It is worth having because the engine optimises per piece of source: closures that all types share see every type
 * and stay generic, while a copy for each type gets plain property accesses and inlined calls.
 */
export function generate<T>(bindings: Readonly<Record<string, unknown>>, expression: string): T {
  // The number stops the engine from sharing one compiled copy among types that give the same text.
  const source = `'use strict'; const { ${Object.keys(bindings)} } = bindings; return ${expression}; // ${serial++}`;
  return new Function('bindings', source)(bindings) as T;
}
