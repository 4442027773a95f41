/** State that all copies of core in this process share. */
export function shared<T>(name: string, create: () => T): T {
  const globals = globalThis as Record<symbol, T | undefined>;
  return (globals[Symbol.for(`polywire.${name}`)] ??= create());
}
