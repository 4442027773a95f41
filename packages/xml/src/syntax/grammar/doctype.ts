import { quote } from '@polywire/core/adapter';
import { nameEnd } from '../names.js';
import { literalText, referenceName, resolveReference } from './character-data.js';
import { miscEnd } from './markup.js';
import { spaceEnd, type Source } from './source.js';

const ATTRIBUTE_TYPE = /^(CDATA|ID|IDREFS?|ENTITY|ENTITIES|NMTOKENS?)$/;
const NOT_IN_PUBLIC_ID = /[^-\w \r\n'()+,./:=?;!*#@$%]/;

/** Checks the DOCTYPE at `index` and gives the index after it. Nothing it names is opened, and nothing is kept. */
export function doctypeEnd(source: Source, index: number): number {
  return new DoctypeScanner(source, index).doctype();
}

class DoctypeScanner {
  constructor(
    private readonly source: Source,
    private index: number,
  ) {}

  doctype(): number {
    this.need('<!DOCTYPE');
    this.spacedName();
    if (this.space() && this.externalId()) this.space();
    if (this.take('[')) this.internalSubset();
    this.close();
    return this.index;
  }

  private internalSubset(): void {
    for (;;) {
      const start = (this.index = miscEnd(this.source, this.index));
      if (this.take(']')) return;
      if (this.take('<!ELEMENT')) this.element();
      else if (this.take('<!ATTLIST')) this.attributeList();
      else if (this.take('<!ENTITY')) this.entity();
      else if (this.take('<!NOTATION')) this.notation();
      else if (this.take('%')) {
        // It could declare attribute defaults.
        throw this.source.fault(`The parameter entity ${quote(this.name())} is not expanded. Remove it`, start);
      } else throw this.source.expected('a declaration or "]"', start);
      this.close();
    }
  }

  private element(): void {
    this.spacedName();
    this.needSpace();
    if (this.take('EMPTY') || this.take('ANY')) return;
    this.need('(');
    this.space();
    if (!this.take('#PCDATA')) return this.contentModel();
    if (this.alternatives(() => this.name()) > 0) this.need('*');
    else this.take('*');
  }

  /** Reads on from the first "(". Each open group keeps to the separator that it used first. */
  private contentModel(): void {
    const separators = [''];
    for (;;) {
      for (this.space(); this.take('('); this.space()) separators.push('');
      this.name();
      for (;;) {
        ['?', '*', '+'].some((quantifier) => this.take(quantifier));
        if (separators.length === 0) return;
        this.space();
        if (!this.take(')')) break;
        separators.pop();
      }
      const separator = separators.pop() || (this.source.has('|', this.index) ? '|' : ',');
      this.need(separator);
      separators.push(separator);
    }
  }

  private attributeList(): void {
    this.spacedName();
    while (this.space() && !this.source.has('>', this.index)) {
      const start = this.index;
      const name = this.name();
      this.needSpace();
      this.attributeType();
      this.needSpace();
      if (this.take('#REQUIRED') || this.take('#IMPLIED')) continue;
      if (this.take('#FIXED')) this.needSpace();
      this.literal();
      const reason = `The DOCTYPE gives the attribute ${quote(name)} a default, which would not be applied`;
      throw this.source.fault(`${reason}. Write the attribute on its elements instead`, start, 'data-loss');
    }
  }

  private attributeType(): void {
    const start = this.index;
    if (this.take('NOTATION')) this.needSpace();
    else if (!this.source.has('(', start)) {
      if (ATTRIBUTE_TYPE.test(this.name())) return;
      throw this.source.expected('an attribute type', start);
    }
    const choice = this.index > start ? () => this.name() : () => this.nameToken();
    this.need('(');
    this.space();
    choice();
    this.alternatives(choice);
  }

  private entity(): void {
    this.needSpace();
    const isParameter = this.take('%');
    if (isParameter) this.needSpace();
    this.name();
    this.needSpace();
    if (!this.externalId()) this.entityValue();
    else if (!isParameter && this.space() && this.take('NDATA')) this.spacedName();
  }

  private entityValue(): void {
    const start = this.index + 1;
    const value = this.literal();
    for (const { 0: found, index } of value.matchAll(/[%&]/g)) {
      if (found === '%') throw this.source.fault('An entity value may not contain "%"', start + index);
      const name = referenceName(this.source, value, index, start + index);
      if (name[0] === '#') resolveReference(this.source, name, start + index);
    }
  }

  private notation(): void {
    this.spacedName();
    this.needSpace();
    if (!this.externalId(true)) throw this.source.expected('SYSTEM or PUBLIC', this.index);
  }

  private externalId(publicIdSuffices = false): boolean {
    if (this.take('PUBLIC')) {
      this.needSpace();
      const start = this.index;
      if (NOT_IN_PUBLIC_ID.test(this.literal())) throw this.source.expected('a public identifier', start);
      if (publicIdSuffices && this.source.has('>', spaceEnd(this.source.text, this.index))) return true;
    } else if (!this.take('SYSTEM')) return false;
    this.needSpace();
    this.literal();
    return true;
  }

  /** Reads `| choice` up to and with ")", and counts the choices. */
  private alternatives(choice: () => unknown): number {
    let count = 0;
    for (this.space(); !this.take(')'); this.space(), count++) {
      this.need('|');
      this.space();
      choice();
    }
    return count;
  }

  private literal(): string {
    const start = this.index;
    this.index = this.source.closingQuote(start) + 1;
    return literalText(this.source, start + 1, this.index - 1);
  }

  private name(): string {
    const name = this.source.name(this.index);
    this.index += name.length;
    return name;
  }

  private nameToken(): void {
    const start = this.index;
    this.index = nameEnd(this.source.text, start);
    if (this.index === start) throw this.source.expected('a name', start);
  }

  private spacedName(): void {
    this.needSpace();
    this.name();
  }

  private close(): void {
    this.space();
    this.need('>');
  }

  private space(): boolean {
    const start = this.index;
    this.index = spaceEnd(this.source.text, start);
    return this.index > start;
  }

  private needSpace(): void {
    if (!this.space()) throw this.source.expected('white space', this.index);
  }

  private take(token: string): boolean {
    const found = this.source.has(token, this.index);
    if (found) this.index += token.length;
    return found;
  }

  private need(token: string): void {
    this.index = this.source.pass(token, this.index);
  }
}
