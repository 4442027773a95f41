import { PolywireError } from '../errors/error.js';
import { choices, describe, invalidValue } from '../errors/wording.js';
import type { EnumDescriptor, EnumSource } from '../model/type.js';
import type { EnumEntry, EnumNode, NodeBase, ScalarNode } from '../plan/nodes.js';
import { ownOf } from '../runtime/objects.js';

type Constant = string | number | bigint;

/** The keys and values of an enum. The names of a string enum are its values. */
export function constantsOf(source: EnumSource): [key: string, value: Constant][] {
  if (Array.isArray(source)) return source.map((name: string) => [name, name]);
  const table = source as Readonly<Record<string, Constant>>;
  // TypeScript also maps each number back to its name.
  const isReverse = ([key, value]: [string, Constant]): boolean =>
    typeof table[value as string] === 'number' && String(table[value as string]) === key;
  return Object.entries(table).filter((constant) => !isReverse(constant));
}

export function enumNode(base: NodeBase, descriptor: EnumDescriptor, type: ScalarNode): EnumNode {
  const { flags, source, options } = descriptor;
  const constants = constantsOf(source);
  const numeric = constants.every(([, value]) => typeof value !== 'string');
  const integer = numeric || options.ids ? type : undefined;
  const asInteger = type.name.endsWith('64') ? BigInt : Number;
  const asValue = typeof constants[0]?.[1] === 'bigint' ? BigInt : Number;
  const entries = constants.map(([key, value]): EnumEntry => {
    const number = numeric ? value : ownOf(options.ids, key);
    const name = ownOf(options.names, key) ?? (typeof value === 'string' ? value : key);
    return { name, value, integer: number === undefined ? undefined : asInteger(number) };
  });

  const label = options.name ?? `The enum of ${choices(entries.map(({ name }) => name))}`;
  if (flags && !numeric) base.plan.fault(`${label}: flags need numbers`);
  if (flags && entries.some(({ name }) => name.includes(',')))
    base.plan.fault(`${label}: a flag's name cannot contain a comma`);
  if (!numeric && integer && new Set(entries.flatMap((entry) => entry.integer ?? [])).size < entries.length) {
    base.plan.fault(`${label}: each value needs a unique id`);
  } else if (integer && !entries.every((entry) => integer.scalar.is(entry.integer))) {
    base.plan.fault(`${label} has a number that is not ${integer.scalar.expected}. Give it another type`);
  }
  if (new Set(entries.map(({ name }) => name)).size < entries.length) base.plan.fault(`${label} has a name twice`);

  const fold = (name: string): string => (base.plan.options.ignoreCase ? name.toLowerCase() : name);
  // Reversed, so that the first of two names for one value is the one written.
  const byValue = new Map<unknown, EnumEntry>(entries.toReversed().map((entry) => [entry.value, entry]));
  const byInteger = new Map(entries.toReversed().map((entry) => [entry.integer, entry]));
  const byName = new Map(entries.map((entry) => [entry.name, entry]));
  const byFolded = new Map(entries.map((entry) => [fold(entry.name), entry]));
  const allBits = flags && numeric ? entries.reduce((bits, { value }) => bits | BigInt(value), 0n) : 0n;
  const open = numeric && options.open === true;

  const refuse = (found: unknown): never => {
    const names = entries.map(({ name, integer }) => (integer === undefined ? name : `${name} (${integer})`));
    throw invalidValue(`${flags ? 'a combination' : 'one'} of ${choices(names)}`, describe(found));
  };

  function has(value: unknown): boolean {
    if (byValue.has(value)) return true;
    const whole = asValue === BigInt ? typeof value === 'bigint' : Number.isSafeInteger(value);
    if (!(open || flags) || !whole || !type.scalar.is(asInteger(value as number))) return false;
    return open || (BigInt(value as number) & ~allBits) === 0n;
  }

  function exactly(integer: number | bigint): number | bigint {
    const value = asValue(integer);
    if (typeof value === 'bigint' || Number.isSafeInteger(value) || (byValue.has(value) && BigInt(value) === integer))
      return value;
    throw new PolywireError(
      'data-loss',
      `A number cannot hold ${integer}. Declare the constants of the enum as bigints`,
    );
  }

  function fromInteger(number: number | bigint): unknown {
    const entry = byInteger.get(number);
    if (entry !== undefined) return entry.value;
    return numeric && has(exactly(number)) ? asValue(number) : refuse(number);
  }

  function fromOneName(name: string): unknown {
    const entry = byName.get(name) ?? byFolded.get(fold(name));
    if (entry !== undefined) return entry.value;
    return integer && /^-?\d{1,20}$/.test(name) ? fromInteger(asInteger(name)) : refuse(name);
  }

  function fromName(name: string): unknown {
    if (!flags || byName.has(name)) return fromOneName(name);
    // With commas between them, names may hold spaces.
    const parts = name.trim().split(name.includes(',') ? /\s*,\s*/ : /\s+/);
    const bits = parts.filter(Boolean).reduce((all, part) => all | BigInt(fromOneName(part) as number), 0n);
    return exactly(bits);
  }

  function toName(value: unknown, separator = ', '): string {
    return byValue.get(value)?.name ?? (flags ? combined(value, separator) : undefined) ?? digitsOf(value);
  }

  const arePlain = entries.every(({ name }) => /^\S+$/.test(name));
  function combined(value: unknown, separator: string): string | undefined {
    const text = flagNames(entries, BigInt(value as number))?.join(separator);
    if (text === undefined || arePlain || fromName(text) === value) return text;
    throw new PolywireError(
      'data-loss',
      `The names of the flags ${value} would decode as other flags. Use names without spaces`,
    );
  }

  function digitsOf(value: unknown): string {
    if (!byName.has(String(value))) return String(value);
    throw new PolywireError('data-loss', `${value} has no name, and its digits are the name of another value`);
  }

  const toInteger = (value: unknown): number | bigint => byValue.get(value)?.integer ?? asInteger(value as number);

  return {
    ...base,
    kind: 'enum',
    name: options.name,
    options,
    flags,
    open,
    entries,
    numeric,
    integer,
    has,
    toName,
    fromName,
    toInteger,
    fromInteger,
  };
}

/** Matches the largest flags first and lists them in ascending order, as .NET does. */
function flagNames(entries: readonly EnumEntry[], bits: bigint): string[] | undefined {
  const unsigned = (entry: EnumEntry): bigint => BigInt.asUintN(64, BigInt(entry.value));
  const names: string[] = [];
  let rest = BigInt.asUintN(64, bits);
  for (const entry of entries.toSorted((a, b) => Number(unsigned(b) - unsigned(a)))) {
    const flag = unsigned(entry);
    if (flag === 0n || (rest & flag) !== flag) continue;
    names.unshift(entry.name);
    rest &= ~flag;
  }
  return rest === 0n && names.length > 0 ? names : undefined;
}
