import type { CodecOptions, Naming } from '../call/options.js';

/** Words break where System.Text.Json breaks them: `XMLReader2Go` is `XML`, `Reader2`, `Go`. */
function joinWords(key: string, separator: string): string {
  return key.replace(/(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu, separator);
}

/** Letter by letter, as in .NET: `ß` has no capital, and a sigma is the same at the end of a word. */
function recased(method: 'toLowerCase' | 'toUpperCase'): (text: string) => string {
  return (text) =>
    [...text].map((letter) => (letter[method]().length === letter.length ? letter[method]() : letter)).join('');
}

const lower = recased('toLowerCase');
const upper = recased('toUpperCase');

export const namings: Readonly<Record<Naming, (key: string) => string>> = {
  // As in .NET, a leading acronym is lowered up to the capital that starts the next word: `URLValue` is `urlValue`.
  camelCase: (key) => key.replace(/^\p{Lu}(?:\p{Lu}(?=\p{Lu}|$))*/u, lower),
  PascalCase: (key) => key.replace(/^\p{Ll}/u, upper),
  snake_case: (key) => lower(joinWords(key, '_')),
  SNAKE_CASE: (key) => upper(joinWords(key, '_')),
  'kebab-case': (key) => lower(joinWords(key, '-')),
  'KEBAB-CASE': (key) => upper(joinWords(key, '-')),
};

/** The name in documents of a property that declares none. */
export function nameFor(key: string, { naming }: CodecOptions): string {
  if (naming === undefined) return key;
  return typeof naming === 'function' ? naming(key) : namings[naming](key);
}
