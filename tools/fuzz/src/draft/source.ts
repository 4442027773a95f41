// Models and values are drawn as JavaScript, so that what a failure prints is what was run.

export type Source = string;

/** Options by their paths, such as `xml.attribute`. */
export type Settings = Record<string, Source>;

export const quote = (text: string): Source => JSON.stringify(text);

export const arrayOf = (items: readonly Source[]): Source => `[${items.join(', ')}]`;

export function objectOf(entries: readonly (readonly [key: string, value: Source])[]): Source {
  // Only a computed key makes `__proto__` a property.
  const keyOf = (key: string): Source => (/^[a-z]\w*$/i.test(key) ? key : `[${quote(key)}]`);
  return entries.length === 0 ? '{}' : `{ ${entries.map(([key, value]) => `${keyOf(key)}: ${value}`).join(', ')} }`;
}

export function optionsOf(settings: Settings): Source {
  const heads = new Set(Object.keys(settings).map((path) => path.split('.')[0]!));
  const below = (head: string): Settings =>
    Object.fromEntries(
      Object.entries(settings)
        .filter(([path]) => path.startsWith(`${head}.`))
        .map(([path, value]) => [path.slice(head.length + 1), value]),
    );
  return objectOf([...heads].map((head) => [head, settings[head] ?? optionsOf(below(head))]));
}
