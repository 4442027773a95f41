/** An instance with the given members, like a C# object initializer. */
export function make<T extends object>(type: new () => T, members: Partial<T> = {}): T {
  return Object.assign(new type(), members);
}
