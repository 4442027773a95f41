import { invalidValue, quote } from '../errors/wording.js';
import { brandValue } from '../runtime/brand.js';

const PLAIN = /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/;
const GENERAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;
/** The range of IEEE decimal128. Beyond it, a few characters could expand to gigabytes. */
const MAX_EXPONENT = 6176;

/**
 * An exact decimal number that keeps trailing zeros. It has no arithmetic, so pass its text to a library that does.
 *
 * @example
 * ```ts
 * String(new Decimal('-12.50')); // → -12.50
 * new Decimal('1.0').equals(new Decimal('1')); // → true
 * ```
 */
export class Decimal {
  /** @internal Not private: Vue's types drop private members, and what is left would be no `Decimal`. */
  readonly text: string;

  constructor(value: string | number | bigint) {
    const text = String(value);
    this.text = PLAIN.test(text) ? text : toPlainNotation(text);
  }

  /** `coefficient × 10^-scale`. */
  static fromParts(coefficient: bigint, scale: number): Decimal {
    return new Decimal(`${coefficient}e${-scale}`);
  }

  /** All digits as one signed integer: -1250n for -12.50. */
  get coefficient(): bigint {
    return BigInt(this.text.replace('.', ''));
  }

  /** The number of digits after the point. */
  get scale(): number {
    const point = this.text.indexOf('.');
    return point < 0 ? 0 : this.text.length - point - 1;
  }

  /** The nearest `number`. */
  toNumber(): number {
    return Number(this.text);
  }

  /** Negative, zero or positive, as `sort` takes it. The scale does not count: 1.0 equals 1.00. */
  compare(other: Decimal): number {
    const scaled = ({ coefficient, scale }: Decimal): bigint =>
      coefficient * 10n ** BigInt(Math.max(this.scale, other.scale) - scale);
    return Math.sign(Number(scaled(this) - scaled(other)));
  }

  equals(other: Decimal): boolean {
    return this.compare(other) === 0;
  }

  /** `<` and `>` compare the nearest numbers, and not text. */
  [Symbol.toPrimitive](hint: string): string | number {
    return hint === 'number' ? this.toNumber() : this.text;
  }

  toString(): string {
    return this.text;
  }

  toJSON(): string {
    return this.text;
  }
}
brandValue(Decimal, 'Decimal');

function toPlainNotation(text: string): string {
  const [match, sign, whole = '', fraction = '', exponent = '0'] = GENERAL.exec(text) ?? [];
  if (match === undefined || Math.abs(Number(exponent)) > MAX_EXPONENT) {
    throw invalidValue('a decimal number such as -12.50', quote(text));
  }
  const scale = fraction.length - Number(exponent);
  const digits = (whole + fraction + '0'.repeat(Math.max(0, -scale))).replace(/^0+/, '');
  const padded = digits.padStart(Math.max(0, scale) + 1, '0');
  return (sign === '-' ? '-' : '') + (scale > 0 ? `${padded.slice(0, -scale)}.${padded.slice(-scale)}` : padded);
}
