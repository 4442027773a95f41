import { scalars } from '@polywire/core/adapter';

const BRAND = Symbol.for('polywire.msgpack.Extension');
const NO_LOSS = { allowLoss: [] };

/**
 * An extension value in `t.dynamic`, kept as it is: one of an application's own types, or a timestamp (type -1) that
 * neither `Date` nor `DateTime` holds exactly.
 */
export class Extension {
  /** From -128 to 127. */
  readonly type: number;
  readonly data: Uint8Array;

  constructor(type: number, data: Uint8Array) {
    this.type = scalars.int8.check(type, NO_LOSS);
    this.data = scalars.bytes.check(data, NO_LOSS);
  }

  /** Also recognises instances from the package's other build, ESM or CJS. */
  static [Symbol.hasInstance](value: unknown): value is Extension {
    return typeof value === 'object' && value !== null && BRAND in value;
  }
}
Object.defineProperty(Extension.prototype, BRAND, { value: true });
