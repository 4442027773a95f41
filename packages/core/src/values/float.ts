import { invalidValue, quote } from '../errors/wording.js';
import { formatFraction } from './calendar.js';

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const NAMED = new Map([
  ['NaN', NaN],
  ['Infinity', Infinity],
  ['-Infinity', -Infinity],
  ['INF', Infinity],
  ['-INF', -Infinity],
]);

/** Decimal text, or the name of a non-finite value in JavaScript's or XML Schema's spelling. */
export function parseFloat64(text: string): number {
  const value = shortNumber(text) ?? (NUMBER.test(text) ? finite(Number(text), 'float64', text) : NAMED.get(text));
  if (value === undefined) throw invalidValue('a number such as 1.5, with a point and no grouping', quote(text));
  return value;
}

/** A number such as `-12.5` of up to 15 characters. Its digits and power of ten are exact, so their quotient rounds correctly. */
export function shortNumber(text: string, takesPoint = true): number | undefined {
  const { length } = text;
  if (length === 0 || length > 15) return undefined;
  const start = text.charCodeAt(0) === 0x2d ? 1 : 0;
  let digits = 0;
  let power = 0;
  for (let i = start; i < length; i++) {
    const digit = text.charCodeAt(i) - 0x30;
    if (digit >= 0 && digit <= 9) {
      digits = digits * 10 + digit;
      power *= 10;
    } else if (digit === -2 && takesPoint && power === 0 && i > start) power = 1;
    else return undefined;
  }
  return length === start ? undefined : (start === 0 ? digits : -digits) / (power || 1);
}

export function parseFloat32(text: string): number {
  const value = parseFloat64(text);
  return Number.isFinite(value) ? finite(Math.fround(value), 'float32', text) : value;
}

function finite(value: number, width: string, text: string): number {
  if (!Number.isFinite(value)) throw invalidValue(`a number within the range of a ${width}`, quote(text));
  return value;
}

/** The number with the fewest digits that names the same float32: 0.1 for 0.10000000149011612. */
export function shortestFloat32(value: number): number {
  const single = Math.fround(value);
  if (single === 0) return single;
  // In this range each product is exact, so the digits are found without making text.
  const size = Math.abs(single);
  for (let power = 1; size >= 1e-4 && size < 1e6 && power <= 1e12; power *= 10) {
    const candidate = Math.round(size * power) / power;
    if (Math.fround(candidate) === size) return single < 0 ? -candidate : candidate;
  }
  for (let digits = 1; digits <= 9; digits++) {
    const candidate = Number(single.toPrecision(digits));
    if (Math.fround(candidate) === single) return candidate;
  }
  return single;
}

/** The shortest digits that read back the same, laid out as .NET does: `1E+17`, `1E-05`, `-0`. */
export function formatFloat64(value: number): string {
  return layOut(value, 1e17);
}

export function formatFloat32(value: number): string {
  return layOut(shortestFloat32(value), 1e9);
}

function layOut(value: number, exponentFrom: number): string {
  const size = Math.abs(value);
  if (size >= 1e-4 && size < exponentFrom) return withFewPlaces(value) ?? String(value);
  if (size === 0 || !Number.isFinite(value)) return Object.is(value, -0) ? '-0' : String(value);
  const [digits, exponent = ''] = value.toExponential().split('e');
  return `${digits}E${exponent[0]}${exponent.slice(1).padStart(2, '0')}`;
}

/** Up to 15 digits that divide back to the same double are its shortest spelling. That spares the engine's search for it. */
function withFewPlaces(value: number): string | undefined {
  const digits = Math.round(value * 1e7);
  if (value < 0 || digits >= 1e15 || digits / 1e7 !== value) return undefined;
  const whole = value | 0;
  return `${whole}${formatFraction((digits - whole * 1e7) | 0)}`;
}
