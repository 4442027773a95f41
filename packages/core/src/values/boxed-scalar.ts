import { brand } from '../runtime/brand.js';
import { type ScalarName, scalars, type ScalarValues } from './scalars.js';

/**
 * A value in a C# `object` member whose type JavaScript cannot tell from the value, such as a `short`, a `float`, a whole
 * `double` or a `Guid`. It is written back as that type.
 *
 * @example
 * ```ts
 * msgpack(boxed(t.dynamic)).encode(new BoxedScalar('int16', 5)); // → d1 00 05
 * ```
 */
export class BoxedScalar<Name extends ScalarName = ScalarName> {
  readonly type: Name;
  readonly value: ScalarValues[Name];

  static {
    brand(this, 'BoxedScalar');
  }

  constructor(type: Name, value: ScalarValues[Name]) {
    this.type = type;
    this.value = scalars[type].check(value, { allowLoss: [] }) as ScalarValues[Name];
    Object.freeze(this);
  }

  valueOf(): ScalarValues[Name] {
    return this.value;
  }

  toJSON(): ScalarValues[Name] {
    return this.value;
  }

  toString(): string {
    return String(this.value);
  }
}
