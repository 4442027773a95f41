import { type Infer, t, type Type, type TypeLike } from '@polywire/core';

/** The C# class `Sample<T>`. */
export function sample<X extends TypeLike>(type: X): Type<{ Value: Infer<X> }> {
  return t.struct({ Value: { type: type as TypeLike, id: 1 } }) as Type<{ Value: Infer<X> }>;
}
