interface Binding {
  readonly key: string;
  readonly value: string;
  /** Where on the stack the binding is that this one hides, or -1. */
  readonly hidden: number;
}

/** Up to this many bindings, a search is faster than making a table. */
const FEW = 8;

/** Nested bindings, such as prefixes to namespaces. Binding, look-up and unbinding each take constant time. */
export class Scope {
  private readonly stack: Binding[] = [];
  private innermost: Map<string, number> | undefined = undefined;

  get size(): number {
    return this.stack.length;
  }

  get(key: string): string | undefined {
    const index = this.indexOf(key);
    return index < 0 ? undefined : this.stack[index]!.value;
  }

  /** The size that the scope had when `key` was last bound, or -1. */
  indexOf(key: string): number {
    const { stack, innermost } = this;
    if (innermost !== undefined) return innermost.get(key) ?? -1;
    let index = stack.length - 1;
    while (index >= 0 && stack[index]!.key !== key) index--;
    return index;
  }

  bind(key: string, value: string): void {
    const { stack } = this;
    if (stack.length === FEW) this.innermost ??= new Map(stack.map((binding, index) => [binding.key, index]));
    stack.push({ key, value, hidden: this.indexOf(key) });
    this.innermost?.set(key, stack.length - 1);
  }

  /** Undoes the bindings made since the scope had this size. */
  truncate(size: number): void {
    while (this.stack.length > size) {
      const { key, hidden } = this.stack.pop()!;
      // Not `delete`: deleting and adding one key over and over is slow in a large Map.
      this.innermost?.set(key, hidden);
    }
  }

  /** The bindings in force among the first `size`, outermost first. */
  entries(size = this.size): [string, string][] {
    return this.stack
      .filter(({ key }, index) => index < size && this.indexOf(key) === index)
      .map(({ key, value }) => [key, value]);
  }
}
