/** What generated code imports or mentions, what compiled decorators rely on, and what no reader expects redefined. */
const TAKEN_TYPES = `
  DateOnly DateTime DateTimeOffset Decimal Infer TimeOnly TimeSpan XmlElement
  Array ArrayBuffer BigInt Boolean DataView Date Error Function Infinity Intl JSON Map Math NaN Number Object Promise
  Proxy RangeError Record Reflect RegExp Set String Symbol TypeError Uint8Array WeakMap WeakSet`;

const IDENTIFIER = /^[\p{L}_$][\p{L}\p{Nd}\p{Mn}\p{Mc}_$]*$/u;

export function isIdentifier(text: string): boolean {
  return IDENTIFIER.test(text);
}

/** `order-line` and `order_line` are `OrderLine`. No keyword begins with a capital. */
export function pascalCase(text: string): string {
  const words = text.match(/[\p{L}\p{Nd}][\p{L}\p{Nd}\p{Mn}\p{Mc}]*/gu) ?? ['Unnamed'];
  const name = words.map((word) => word.replace(/^./u, (first) => first.toUpperCase())).join('');
  return isIdentifier(name) ? name : `_${name}`;
}

/** Joins the words of a name, and keeps the case of its first letter. */
export function camelCase(text: string): string {
  const name = pascalCase(text);
  return /^[^\p{L}\p{Nd}]*\p{Lu}/u.test(text) ? name : name.replace(/^./u, (first) => first.toLowerCase());
}

/** A guess at the name of one item of a list. */
export function singular(name: string): string {
  return name.replace(/(?<=..)ies$|(?<=ss|x|ch|sh)es$|(?<=.[^sui])s$|(?<=[Cc]hild)ren$/, (end) =>
    end === 'ies' ? 'y' : '',
  );
}

/** The first candidate that is free, or else the first with a number. */
export function firstFree(candidates: readonly string[], isTaken: (name: string) => boolean): string {
  let name = candidates.find((candidate) => !isTaken(candidate));
  for (let count = 2; name === undefined || isTaken(name); count++) name = `${candidates[0]}${count}`;
  return name;
}

/** Hands out the identifiers of one module. */
export class TypeNames {
  private readonly reserved = new Set(TAKEN_TYPES.trim().split(/\s+/));
  private readonly taken = new Set<string>();

  /** `others` are tried where `wanted` is taken. */
  claim(wanted: string, ...others: string[]): string {
    const candidates = [wanted, ...others].map(pascalCase);
    const name = firstFree(
      candidates.map((candidate) => (this.reserved.has(candidate) ? `${candidate}Type` : candidate)),
      (candidate) => this.taken.has(candidate),
    );
    this.taken.add(name);
    return name;
  }
}
