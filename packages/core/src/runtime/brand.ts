/**
 * Makes `instanceof` recognise instances from every copy of core. An application may load the ESM and the CJS
 * build side by side, and a plain prototype check would then refuse the other copy's errors and values.
 */
export function brand(type: { prototype: object }, name: string): void {
  const symbol = Symbol.for(`polywire.${name}`);
  Object.defineProperty(type.prototype, symbol, { value: true });
  Object.defineProperty(type, Symbol.hasInstance, {
    value(this: { prototype: object }, value: unknown): boolean {
      if (typeof value !== 'object' || value === null) return false;
      return this === type ? symbol in value : Object.prototype.isPrototypeOf.call(this.prototype, value);
    },
  });
}

/** Marks the instances of every exact value class. */
export const EXACT_VALUE = Symbol.for('polywire.value');

/** Brands an immutable value class, and notes on it the scalar type that its instances have. */
export function brandValue(type: { prototype: object }, name: string): void {
  brand(type, name);
  Object.defineProperty(type.prototype, EXACT_VALUE, { value: name[0]!.toLowerCase() + name.slice(1) });
}
