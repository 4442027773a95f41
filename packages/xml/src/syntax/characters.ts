/** As a character class: what XML 1.0 forbids but a lenient reader takes as a reference. */
export const CONTROLS = '\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\uFFFE\\uFFFF';

/** As a character class under the `u` flag, where a surrogate matches only if it is alone: all that XML 1.0 forbids. */
export const FORBIDDEN = `${CONTROLS}\\uD800-\\uDFFF`;

export const FORBIDDEN_CHARACTER = new RegExp(`[${FORBIDDEN}]`, 'u');
export const CONTROL_CHARACTER = new RegExp(`[${CONTROLS}]`);

/** A character as messages name it: `U+001B`. */
export function codePointName(character: string): string {
  return `U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`;
}
