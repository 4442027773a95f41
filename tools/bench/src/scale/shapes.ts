import { t, type Type } from '@polywire/core';

// Models that both the limits and the growth are measured on.

export const Item = t.struct({ id: { type: t.int32, id: 1 } }, { name: 'Item' });

interface Link {
  next?: Link | undefined;
}

export const Link: Type<Link> = t.struct({ next: { type: t.optional(t.lazy(() => Link)), id: 1 } }, { name: 'Link' });

export function chain(depth: number): Link {
  return depth > 1 ? { next: chain(depth - 1) } : {};
}

export function times<T>(length: number, item: (index: number) => T): T[] {
  return Array.from({ length }, (_, index) => item(index));
}
