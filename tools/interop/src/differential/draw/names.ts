import type { Random } from './random.js';

const typeWords = [
  'Animal',
  'Box',
  'Cargo',
  'Device',
  'Event',
  'Form',
  'HTTPCall',
  'Job',
  'Node',
  'Über',
  'part',
  'Zone',
];
// Acronyms, digits, underscores and both cases, where naming policies and ordinal sorting go wrong.
const memberWords = [
  'Age',
  'ID',
  'URL',
  'Name',
  'X509',
  'Is',
  'A',
  'b',
  'count',
  '_',
  'Net_',
  'Größe',
  'É',
  'IO2',
  'Zip',
];
const oddPrefixes = ['x', 'Re', 'my-', 'a.', 'é', '_', 'two ', '1', '@'];

/** Identifiers that stay distinct under every naming policy. */
export class Names {
  private readonly taken = new Set<string>();

  constructor(private readonly random: Random) {}

  type(): string {
    return this.fresh(() => this.random.pick(typeWords) + this.random.pick(['Item', 'Kind', 'V2', '_Old']));
  }

  member(): string {
    return this.fresh(() => this.random.several(2, 3, () => this.random.pick(memberWords)).join(''));
  }

  private fresh(draw: () => string): string {
    const essence = (name: string): string => name.replaceAll('_', '').toLowerCase();
    const name = this.random.until(draw, (drawn) => !drawn.startsWith('__') && !this.taken.has(essence(drawn)));
    this.taken.add(essence(name));
    return name;
  }
}

/** Another name for a declaration, which need not be an identifier or an XML name. */
export function rename(random: Random, { name }: { readonly name: string }): string {
  return `${random.pick(oddPrefixes)}${name}0`;
}
