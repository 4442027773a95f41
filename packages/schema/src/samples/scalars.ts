import { defaultLimits, PolywireError } from '@polywire/core';
import { type Scalar, type ScalarName, scalars } from '@polywire/core/adapter';
import { scalar, type TypeDraft } from '../draft/draft.js';

export const NUMBERS: readonly ScalarName[] = ['int32', 'int64', 'uint64', 'decimal'];
/** The types that JSON holds in strings. */
export const SPELLED: readonly ScalarName[] = ['guid', 'dateOnly', 'dateTime'];

const POLICY = { limits: defaultLimits, allowLoss: [] };
/** .NET's decimal, and so protobuf-net's, has no more digits. */
const DECIMAL_DIGITS = 28;

/** The first of the types that gives back every text exactly as it was written. */
export function exactType(texts: readonly string[], candidates: readonly ScalarName[]): TypeDraft | undefined {
  const name = candidates.find((candidate) => texts.every((text) => respelled(text, candidate) === text));
  return name && texts.length > 0 ? scalar(name) : undefined;
}

/** The type of XML text, where nothing says that digits are a number: a long run of them is more likely a code. */
export function typeOfText(texts: readonly string[]): TypeDraft {
  const mayBeNumbers = texts.every((text) => text !== '-0' && text.replace(/\D/g, '').length <= DECIMAL_DIGITS);
  return exactType(texts, ['boolean', ...(mayBeNumbers ? NUMBERS : []), ...SPELLED]) ?? scalar('string');
}

/** The type of JSON numbers. An exponent shows a float, if a float holds every value. */
export function typeOfNumbers(texts: readonly string[]): TypeDraft {
  const exact = exactType(texts, NUMBERS);
  if (exact !== undefined) return exact;
  const valueOf = (text: string | undefined): string | undefined =>
    respelled(text ?? '', 'decimal')?.replace(/\.0*$|(\.\d*[1-9])0+$/, '$1');
  return scalar(texts.every((text) => valueOf(respelled(text, 'float64')) === valueOf(text)) ? 'float64' : 'decimal');
}

function respelled(text: string, name: ScalarName): string | undefined {
  const { parse, format }: Scalar = scalars[name];
  try {
    return format(parse(text, POLICY));
  } catch (error) {
    if (error instanceof PolywireError) return undefined;
    throw error;
  }
}
