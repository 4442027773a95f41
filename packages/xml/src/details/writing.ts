import { invalidValue, quote, within } from '@polywire/core/adapter';
import { nameOfKey, XSI_TYPE } from '../mapping/names.js';
import { sameName, type XmlName, type XmlWriter } from '../syntax/index.js';
import {
  attributeKey,
  declarationKey,
  declaredPrefix,
  type Details,
  elementKey,
  expandedName,
  POSITION,
  splitKey,
} from './keys.js';
import { hasBareName } from './notes.js';

/** An element that a wildcard admitted, which waits for its place. */
interface Waiting {
  readonly position: number | undefined;
  write(): void;
}

/** One object that is being written, with its details by element. */
export class Writing {
  own: Details | undefined = undefined;
  /** The name of the member that is being written, and how many elements it has had. */
  member = '';
  count = 0;
  /** The next one last. */
  waiting: Waiting[] = [];
  /** Postponed elements that have yet to join `waiting`. */
  private late: (Waiting & { readonly position: number })[] | undefined = undefined;
  private byElement: Map<string, Details> | undefined = undefined;
  private children = 0;

  constructor(
    readonly outer: Writing | undefined,
    private readonly depth: number,
  ) {}

  take(details: Details): void {
    const all = (this.byElement = new Map<string, Details>());
    for (const [key, value] of details) {
      const [element, part] = splitKey(key);
      all.set(element, (all.get(element) ?? new Map()).set(part, value));
    }
    this.own = all.get('');
  }

  /** The details of one of a member's elements; by default, of the next. */
  detailsOf(member = this.member, number = this.count): Details | undefined {
    return this.byElement?.get(elementKey(member, number));
  }

  /** Counts the element that is about to be written, after those of the wildcard that belong before it. */
  nextElement({ depth }: XmlWriter): Details | undefined {
    if (depth === this.depth) {
      this.writeWaiting((position) => position !== undefined && position <= this.children);
      this.children++;
    }
    return this.detailsOf(this.member, this.count++);
  }

  /** Whether the member's next element belongs after those of later members. */
  isNextLate({ depth }: XmlWriter): boolean {
    return this.byElement !== undefined && depth === this.depth && this.detailsOf()?.has(POSITION) === true;
  }

  /** Leaves the member's next element for its place. */
  postpone(write: (details: Details) => void): void {
    const { member } = this;
    const details = this.detailsOf(member, this.count++)!;
    (this.late ??= []).push({
      position: Number(details.get(POSITION)),
      write() {
        try {
          write(details);
        } catch (error) {
          throw within(error, member);
        }
      },
    });
  }

  writeWaiting(isDue: (position: number | undefined) => boolean): void {
    if (this.late !== undefined) this.mergeLate();
    const { waiting } = this;
    for (; waiting.length > 0 && isDue(waiting.at(-1)!.position); this.children++) waiting.pop()!.write();
  }

  /** All at once, since finding a place for each would take quadratic time. */
  private mergeLate(): void {
    const { waiting } = this;
    const first: Waiting[] = [];
    for (const element of this.late!.sort((a, b) => a.position - b.position)) {
      while ((waiting.at(-1)?.position ?? Infinity) <= element.position && waiting.length > 0)
        first.push(waiting.pop()!);
      first.push(element);
    }
    for (const element of first.reverse()) waiting.push(element);
    this.late = undefined;
  }
}

/** Writes the declarations among the details, which decide the prefixes of all else. */
export function writeDeclarations(writer: XmlWriter, details: Details | undefined): void {
  for (const [key, value] of details ?? []) {
    const prefix = declaredPrefix(key);
    if (prefix !== undefined) writer.bind(prefix, value);
  }
}

/** Writes the other attributes among them. `taken` are those that the element gets elsewhere. */
export function writeAttributes(writer: XmlWriter, details: Details | undefined, taken: readonly XmlName[] = []): void {
  for (const [key, value] of details ?? []) {
    if (!key.startsWith('@') || declaredPrefix(key) !== undefined) continue;
    const name = nameOfKey(expandedName(key));
    if (attributeKey(name) !== key || taken.some((other) => sameName(other, name))) {
      throw invalidValue('a detail that does not conflict with a member or reserved name', quote(key));
    }
    writer.attribute(name, sameName(name, XSI_TYPE) ? writer.qualify(nameOfKey(value)) : value);
  }
}

/** Unless the details say otherwise, a QName without a prefix is in the namespace of its element. */
export function bindBareName(writer: XmlWriter, text: string, details: Details | undefined): void {
  if (!details?.has(declarationKey('')) && hasBareName(text)) writer.bind('', writer.name.namespace);
}
