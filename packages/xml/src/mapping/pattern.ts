import type { TextForm } from '@polywire/core/adapter';

const MOST_ZEROS = 20;
const ZEROS = /* @__PURE__ */ Array.from({ length: MOST_ZEROS + 1 }, (_, count) => '0'.repeat(count));

/** Writes a value in the first of its spellings that an XML Schema pattern accepts, and otherwise as usual. */
export function patterned({ parse, format }: TextForm, pattern: string, scalar: string): TextForm {
  const expression = expressionOf(pattern);
  return {
    parse,
    format(value) {
      const usual = format(value);
      if (expression === undefined || expression.test(usual)) return usual;
      return spellingsOf(usual, scalar).find((text) => expression.test(text)) ?? usual;
    },
  };
}

/** Nothing for the few patterns that JavaScript reads otherwise, such as one that subtracts a class of characters. */
function expressionOf(pattern: string): RegExp | undefined {
  try {
    return /-\[|\\[ic]|\{Is/i.test(pattern)
      ? undefined
      : new RegExp(`^(?:${pattern.replaceAll('\\-', '\\x2d')})$`, 'u');
  } catch {
    return undefined;
  }
}

function spellingsOf(usual: string, scalar: string): string[] {
  if (scalar === 'boolean') return [usual === 'true' ? '1' : '0'];
  if (scalar === 'bytes') return /^[\dA-F]*$/.test(usual) ? [usual.toLowerCase()] : [];
  return scalar === 'dateTime' ? timeSpellings(usual) : numberSpellings(usual, !scalar.includes('int'));
}

function timeSpellings(usual: string): string[] {
  const [, start, digits = '', zone = ''] = /^(.*?)(?:\.(\d+))?(Z|[+-]\d\d:\d\d)?$/.exec(usual)!;
  const zones = zone === 'Z' || zone === '+00:00' ? ['Z', '+00:00'] : [zone];
  return fractions(digits).flatMap((fraction) => zones.map((end) => start + fraction + end));
}

function numberSpellings(usual: string, hasFraction: boolean): string[] {
  const [, minus, whole, digits = ''] = /^(-?)(\d+)(?:\.(\d+))?$/.exec(usual) ?? [];
  if (whole === undefined) return [];
  const ends = hasFraction ? fractions(digits) : [''];
  const starts = (minus ? [minus] : ['', '+']).flatMap((sign) => ZEROS.map((zeros) => sign + zeros + whole));
  return starts.flatMap((start) => ends.map((end) => start + end));
}

function fractions(digits: string): string[] {
  return ZEROS.map((zeros) => (digits.replace(/0+$/, '') + zeros).replace(/^(?=.)/, '.'));
}
