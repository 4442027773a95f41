import type { EnumModel, FloatType, IntegerType, ScalarShape, ScalarValue } from '../model.js';
import {
  bitsOf,
  EMPTY_GUID,
  EPOCH,
  isSigned,
  LAST_TICK,
  TICKS_PER_DAY,
  TICKS_PER_MILLISECOND,
  TICKS_PER_MINUTE,
} from '../queries.js';
import type { Random } from './random.js';

const characters = [...'aZ09 _-.:,<>&"\'/\\{}$+é€\t\n\r\0\u001f\u007f\u0085\u00a0\u2028\ufeff\ufffd\uffff'];
const words = [
  '',
  '',
  ' ',
  'null',
  'true',
  '007',
  '1e3',
  ']]>',
  '&amp;',
  '😀',
  '\r\n',
  '_x0041_',
  '__proto__',
  '$id',
  '$type',
  '__type',
  '2024-02-29T13:45:30Z',
  '/Date(0)/',
];
const units = [
  1n,
  1n,
  10n,
  TICKS_PER_MILLISECOND,
  10_000_000n,
  TICKS_PER_MINUTE,
  60n * TICKS_PER_MINUTE,
  TICKS_PER_DAY,
];
const floatLimits = { float32: [1e-45, 3.4028235e38], float64: [Number.MIN_VALUE, Number.MAX_VALUE] };

export function drawScalar(random: Random, shape: ScalarShape): ScalarValue {
  const { kind } = shape;
  switch (kind) {
    case 'boolean':
      return { kind, truth: random.chance(0.5) };
    case 'integer':
      return { ...shape, number: drawInteger(random, shape.type) };
    case 'float':
      return { ...shape, number: drawFloat(random, shape.type) };
    case 'enum':
      return { ...shape, number: drawConstant(random, shape.model) };
    case 'decimal': {
      const magnitude = random.pick([0n, 2n ** 96n - 1n, random.bits(12), random.bits(random.between(1, 96))]);
      return {
        kind,
        coefficient: random.pick([magnitude, -magnitude]),
        scale: random.pick([0, 2, 28, random.below(29)]),
      };
    }
    case 'char':
      return { kind, text: random.pick(characters) };
    case 'string':
      return { kind, text: drawText(random) };
    case 'guid': {
      const digits = random.several(32, 32, () => random.below(16).toString(16)).join('');
      return {
        kind,
        text: random.chance(0.15) ? EMPTY_GUID : digits.replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-'),
      };
    }
    case 'bytes':
      return { kind, bytes: random.several(0, random.pick([0, 4, 20, 300]), () => random.below(256)) };
    case 'date':
      return { kind, ticks: cut(drawTicks(random), TICKS_PER_MILLISECOND), zone: 'utc' };
    case 'dateTime': {
      const zone = random.pick(['utc', 'local', 'unspecified']);
      return { kind, ticks: drawTicks(random, zone === 'local'), zone };
    }
    case 'dateTimeOffset': {
      const minutes = random.pick([0, 0, 840, -840, 345, random.between(-840, 840)]);
      return { kind, ticks: drawTicks(random, minutes !== 0), minutes };
    }
    case 'dateOnly':
      return { kind, day: Number(drawTicks(random) / TICKS_PER_DAY) };
    case 'timeOnly':
      return { kind, ticks: drawTicks(random) % TICKS_PER_DAY };
    case 'timeSpan':
      return { kind, ticks: cut(drawInteger(random, 'int64'), random.pick(units)) };
  }
}

/** The number of the type that has these low bits. */
export function wrap(type: IntegerType, bits: bigint): bigint {
  return isSigned(type) ? BigInt.asIntN(bitsOf(type), bits) : BigInt.asUintN(bitsOf(type), bits);
}

/** Favours zero, the type's limits and the neighbours of powers of two, where encodings change width. */
export function drawInteger(random: Random, type: IntegerType): bigint {
  const bits = bitsOf(type);
  const nearPower = (exponent: number): bigint => (1n << BigInt(exponent)) - random.bits(1);
  const magnitude = random.pick([
    0n,
    1n,
    nearPower(bits - 1),
    nearPower(random.below(bits)),
    random.bits(random.between(1, bits)),
  ]);
  return wrap(type, random.chance(0.3) ? -magnitude : magnitude);
}

function drawFloat(random: Random, type: FloatType): number {
  const bits = BigUint64Array.of(random.bits(64)).buffer;
  const anyBits = (type === 'float32' ? new Float32Array(bits) : new Float64Array(bits))[0]!;
  const special = random.pick([0, 0, NaN, Infinity, ...floatLimits[type]]);
  const magnitude = random.pick([special, anyBits, Number(`1e${random.between(-8, 22)}`), random.below(100_000) / 100]);
  const number = random.chance(0.3) ? -magnitude : magnitude;
  // Every NaN is one value here, whatever its bits.
  if (Number.isNaN(number)) return NaN;
  return type === 'float32' ? Math.fround(number) : number;
}

function drawConstant(random: Random, { constants, flags, type, options }: EnumModel): bigint {
  if (options.open && random.chance(0.3)) return drawInteger(random, type);
  return random.several(1, flags ? 3 : 1, () => random.pick(constants).number).reduce((all, bits) => all | bits);
}

function drawText(random: Random): string {
  if (random.chance(0.3)) return random.pick(words);
  const text = random.several(1, 4, () => random.pick(random.chance(0.3) ? words : characters)).join('');
  return random.chance(0.1) ? text.repeat(random.between(8, 70)) : text;
}

/** A time with an offset stays a day inside the calendar, so that its instant is in it too. */
function drawTicks(random: Random, hasOffset = false): bigint {
  const margin = hasOffset ? TICKS_PER_DAY : 0n;
  const anyTime = margin + (random.bits(64) % (LAST_TICK - 2n * margin));
  const extreme = random.pick([margin, LAST_TICK - margin, EPOCH, EPOCH - 1n]);
  return cut(random.pick([extreme, anyTime, EPOCH + random.bits(random.between(50, 58))]), random.pick(units));
}

function cut(ticks: bigint, unit: bigint): bigint {
  return ticks - (ticks % unit);
}
