import type { Descriptor, TypeLike } from './type.js';

export function isType(type: unknown): type is TypeLike {
  return typeof type === 'function'
    ? type.prototype !== undefined
    : typeof (type as Descriptor | null)?.kind === 'string';
}

/** What a type from `t` is at run time. A class has none, whatever statics it declares. */
export function descriptorOf(type: TypeLike | undefined): Descriptor | undefined {
  return typeof type === 'object' ? (type as Descriptor) : undefined;
}
