import type { Output, Write } from '../../call/session.js';
import { t } from '../../model/t.js';
import type { TypeLike } from '../../model/type.js';
import type { Node, Plan } from '../../plan/nodes.js';
import { encoding } from '../../plan/stored.js';
import { compileModel } from '../../resolve/compile.js';
import { EXACT_VALUE } from '../../runtime/brand.js';
import { isDate, isMap, isPlainObject } from '../../runtime/objects.js';
import { BoxedScalar } from '../../values/boxed-scalar.js';
import { dynamicKindOf } from '../../values/dynamic.js';
import { isBytes, type ScalarName } from '../../values/scalars.js';

/**
 * For a place that takes any value: finds the writer of an instance by its class, and of a date, a decimal or bytes by
 * their type. Plain data has none. `isTagged` asks for the class to be written as the alternative of a union.
 */
export function instanceWriter<O extends Output>(
  { options, wire }: Plan,
  compile: (root: Node) => Write<O>,
  isTagged: (root: Node) => boolean,
): (value: unknown) => Write<O> | undefined {
  const compiled = new Map<TypeLike, () => Write<O>>();

  function writerOf(type: TypeLike): () => Write<O> {
    const tagged = typeof type === 'function' && compileModel(type, options, wire, isTagged)();
    return compileModel(tagged ? t.union([type]) : type, options, wire, (root) => encoding(root, compile(root)));
  }

  function cached(type: TypeLike): Write<O> {
    if (!compiled.has(type)) compiled.set(type, writerOf(type));
    return compiled.get(type)!();
  }

  return (value) => {
    if (value instanceof BoxedScalar) return (output) => cached(t[(value as BoxedScalar).type])(output, value.value);
    if (typeof value !== 'object' || value === null || Array.isArray(value) || isPlainObject(value) || isMap(value))
      return undefined;
    const isScalar = EXACT_VALUE in value || isDate(value) || isBytes(value);
    return cached(isScalar ? t[dynamicKindOf(value) as ScalarName] : (value.constructor as TypeLike));
  };
}
