import { DateTime, type Decimal } from '@polywire/core';
import {
  decimalFromParts,
  decimalToParts,
  exactDate,
  guidFromBytes,
  guidToBytes,
  invalidValue,
  scalars,
  UNIX_EPOCH_TICKS,
  wholeTicks,
} from '@polywire/core/adapter';
import type { MsgpackInput } from '../syntax/input.js';
import type { Form } from './form.js';

// The forms of MessagePack-CSharp's native resolvers, which store what .NET holds in memory.

const UTC = 1n << 62n;
const LOCAL = -(1n << 63n);

/** `DateTime.ToBinary()`: the kind in the top two bits. A local time is stored as its instant. */
export const nativeDateTime: Form<DateTime> = {
  family: 'integer',
  read(input) {
    const binary = scalars.int64.check(BigInt(input.integer('a DateTime as an integer')), input);
    if (binary < 0n) return localTimeAt(unwrapped(BigInt.asUintN(62, binary)));
    return new DateTime(binary % UTC, binary < UTC ? 'unspecified' : 'utc');
  },
  write(output, value) {
    const { kind, ticks, utcTicks } = wholeTicks(value, output);
    output.bigInteger(kind === 'local' ? LOCAL + BigInt.asUintN(62, utcTicks) : kind === 'utc' ? UTC + ticks : ticks);
  },
};

/** The instant of a local time on the first day of the calendar may lie before it, and then wraps around. */
function unwrapped(ticks: bigint): bigint {
  return ticks > UTC - 864_000_000_000n ? ticks - UTC : ticks;
}

function localTimeAt(utcTicks: bigint): DateTime {
  const offset = -Math.round(new Date(Number(utcTicks / 10_000n - UNIX_EPOCH_TICKS / 10_000n)).getTimezoneOffset());
  return new DateTime(utcTicks + BigInt(offset) * 600_000_000n, 'local', offset);
}

export const nativeDate: Form<Date> = {
  family: 'integer',
  read: (input) => scalars.date.check(exactDate(nativeDateTime.read(input), input), input),
  write: (output, value) => nativeDateTime.write(output, DateTime.fromDate(value)),
};

export const nativeGuid: Form<string> = {
  family: 'binary',
  read: (input) => guidFromBytes(sixteenBytes(input, 'a GUID in 16 bytes'), 'dotnet'),
  write: (output, value) => output.binary(guidToBytes(value, 'dotnet')),
};

const NEGATIVE = 0x80;

/** Little-endian: two zero bytes, the scale, the sign, then the high 32 and the low 64 bits of the digits. */
export const nativeDecimal: Form<Decimal> = {
  family: 'binary',
  read(input) {
    sixteenBytes(input, 'a decimal in 16 bytes');
    const { view } = input;
    const at = input.at - 16;
    const scale = view.getUint8(at + 2);
    const sign = view.getUint8(at + 3);
    if (view.getUint16(at) !== 0 || (sign & ~NEGATIVE) !== 0) {
      throw invalidValue('a decimal', 'bytes that hold no valid sign');
    }
    const digits = (BigInt(view.getUint32(at + 4, true)) << 64n) | view.getBigUint64(at + 8, true);
    return decimalFromParts(sign === NEGATIVE, digits, scale);
  },
  write(output, value) {
    const { negative, magnitude, scale } = decimalToParts(value);
    const bytes = new Uint8Array(16);
    bytes.set([scale, negative ? NEGATIVE : 0], 2);
    const view = new DataView(bytes.buffer);
    view.setUint32(4, Number(magnitude >> 64n), true);
    view.setBigUint64(8, magnitude, true);
    output.binary(bytes);
  },
};

function sixteenBytes(input: MsgpackInput, expected: string): Uint8Array {
  const bytes = input.binary(expected);
  if (bytes.length !== 16) throw invalidValue(expected, `${bytes.length} bytes`);
  return bytes;
}
