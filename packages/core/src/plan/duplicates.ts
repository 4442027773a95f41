import type { DateTimeOffset } from '../values/date-time.js';
import type { EnumNode, Node, ScalarNode } from './nodes.js';

// A Map and a Set tell objects apart by identity, and a document has only their values.

/** Whether two values of the program can be stored as one: a GUID in either letter case, a float32 by its short digits. */
export function hasTwoSpellings(node: Node): boolean {
  return node.kind === 'scalar' && (node.name === 'guid' || node.name === 'float32') && !node.conversion;
}

/** Gives a primitive that is the same for equal stored keys. Missing where a Map of the program compares them rightly. */
export function keyIdentityOf(keys: ScalarNode | EnumNode): ((stored: unknown) => unknown) | undefined {
  if (keys.kind === 'scalar') {
    // As in .NET, where neither the scale nor the offset counts.
    if (keys.name === 'decimal') return (decimal) => withoutScale(String(decimal));
    if (keys.name === 'dateTimeOffset') return (time) => (time as DateTimeOffset).utcTicks;
    if (/^(bytes|date|time)/.test(keys.name)) return keys.scalar.format;
  }
  return keys.conversion ? (stored) => stored : undefined;
}

function withoutScale(decimal: string): string {
  let end = decimal.length;
  if (decimal.includes('.')) while (decimal[end - 1] === '0') end--;
  return decimal.slice(0, end).replace(/\.$/, '').replace(/^-0$/, '0');
}
