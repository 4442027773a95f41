import type { CodecOptions, Naming } from '../codec/options.js';

/** Words break where System.Text.Json breaks them: `XMLReader2Go` is `XML`, `Reader2`, `Go`. */
function joinWords(key: string, separator: string): string {
  return key.replace(/(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu, separator);
}

export const namings: Readonly<Record<Naming, (key: string) => string>> = {
  // As in .NET, a leading acronym is lowered up to the capital that starts the next word: `URLValue` is `urlValue`.
  camelCase: (key) => key.replace(/^\p{Lu}(?:\p{Lu}(?=\p{Lu}|$))*/u, (start) => start.toLowerCase()),
  PascalCase: (key) => key.replace(/^\p{Ll}/u, (start) => start.toUpperCase()),
  snake_case: (key) => joinWords(key, '_').toLowerCase(),
  SNAKE_CASE: (key) => joinWords(key, '_').toUpperCase(),
  'kebab-case': (key) => joinWords(key, '-').toLowerCase(),
  'KEBAB-CASE': (key) => joinWords(key, '-').toUpperCase(),
};

/** The name in documents of a property that declares none. */
export function nameFor(key: string, { naming }: CodecOptions): string {
  if (naming === undefined) return key;
  return typeof naming === 'function' ? naming(key) : namings[naming](key);
}
