import { Graph, groupBy, remember } from '../collections.js';
import type { Occurs } from '../markup/fields.js';
import { type Element, keyOf } from '../markup/tree.js';
import { CycleGuard } from './grammar.js';
import type { Schemas } from './schemas.js';

// A content model is a regular expression over elements, and a class is a list of members. Elements that keep their
// order in every document become members in that order. Those that may alternate share one list.

export interface Particle {
  readonly node: Element;
  readonly min: number;
  readonly max: number;
  readonly kind: 'leaf' | 'sequence' | 'choice';
  /** For a leaf, the name of its element, or `WILDCARD`. */
  readonly key: string;
  readonly children: readonly Particle[];
}

/** The leaves that make one member. */
export interface Run extends Occurs {
  /** One declaration for each name. */
  readonly elements: readonly Element[];
  readonly hasWildcard: boolean;
  /** Every order of its elements is valid. */
  readonly isUnordered: boolean;
  /** The `xs:choice` in which it is a whole alternative. */
  readonly choice: Particle | undefined;
}

export const WILDCARD = '*';

export class ContentModels {
  private readonly guard = new CycleGuard();
  private readonly groups = new Map<Element, Particle[]>();

  constructor(private readonly schemas: Schemas) {}

  /** The particles that stand in a type or in a group. */
  within(parent: Element): Particle[] {
    return parent
      .all('element', 'any', 'group', 'sequence', 'choice', 'all')
      .map((node) => this.particle(node))
      .filter(({ max }) => max > 0);
  }

  /** The members for the particles of a type, in the order of writing. With `mixed`, there is only one. */
  runsOf(particles: readonly Particle[], mixed: boolean): Run[] {
    const leaves = particles.flatMap(leavesOf);
    const graph = new Graph<string>();
    const shuffled: Particle[] = [];
    for (const { key } of leaves) graph.add(key);
    link(particles, graph, shuffled);
    const byKey = groupBy(leaves, ({ key }) => key);
    if (mixed) graph.join([...byKey.keys()]);
    // An element may be there by its own name, and also as a substitute.
    const uses = [...byKey.values()].flatMap(([leaf]) => this.namesOf(leaf!).map((name) => ({ name, leaf: leaf! })));
    for (const rivals of groupBy(uses, ({ name }) => name).values()) graph.join(rivals.map(({ leaf }) => leaf.key));

    const unordered = new Set(shuffled.flatMap(leavesOf));
    const choices = new Map(particles.flatMap(alternativesIn));
    return graph.components().map((keys): Run => {
      const set = new Set(keys);
      const [min, max] = total(particles.map((particle) => countOf(particle, set)));
      const places = keys.flatMap((key) => byKey.get(key)!);

      return {
        elements: keys.flatMap((key) =>
          key === WILDCARD ? [] : [this.schemas.declarationOf(byKey.get(key)![0]!.node)],
        ),
        hasWildcard: set.has(WILDCARD),
        required: min > 0,
        repeats: max > 1,
        isUnordered: keys.length > 1 && places.every((leaf) => unordered.has(leaf)),
        choice: places.length === 1 ? choices.get(places[0]!) : undefined,
      };
    });
  }

  /** The elements that may stand for this one, itself first. */
  substitutesOf(head: Element): Element[] {
    const all = new Set([head]);
    for (const element of all) {
      if (/#all|substitution/.test(element.get('block') ?? element.root.get('blockDefault') ?? '')) continue;
      for (const member of this.schemas.referencesTo(element, 'substitutionGroup')) all.add(member);
    }
    return [...all].filter((element) => !element.flag('abstract'));
  }

  private namesOf({ key, node }: Particle): string[] {
    if (key === WILDCARD) return [];
    return this.substitutesOf(this.schemas.declarationOf(node)).map((element) => keyOf(this.schemas.nameOf(element)));
  }

  private particle(node: Element): Particle {
    const occurs = { node, min: occursOf(node, 'minOccurs'), max: occursOf(node, 'maxOccurs') };
    if (node.name === 'any' || this.schemas.refersToSchema(node))
      return { ...occurs, kind: 'leaf', key: WILDCARD, children: [] };
    const declaration = this.schemas.declarationOf(node);
    if (node.name === 'element') {
      return { ...occurs, kind: 'leaf', key: keyOf(this.schemas.nameOf(declaration)), children: [] };
    }
    const children = remember(this.groups, declaration, () =>
      this.guard.within(declaration, () => this.within(declaration)),
    );
    return { ...occurs, kind: node.name === 'choice' ? 'choice' : 'sequence', key: '', children };
  }
}

function occursOf(node: Element, attribute: string): number {
  const text = node.get(attribute) ?? '1';
  if (text === 'unbounded' && attribute === 'maxOccurs') return Infinity;
  if (!/^\+?\d+$/.test(text)) throw node.fault(`Expected a whole number for ${attribute}, found "${text}"`);
  return Number(text);
}

export function leavesOf(particle: Particle): Particle[] {
  return particle.kind === 'leaf' ? [particle] : particle.children.flatMap(leavesOf);
}

/** Notes which leaves of a sequence precede which, and collects the groups that allow any order. */
function link(sequence: readonly Particle[], graph: Graph<string>, shuffled: Particle[]): void {
  let before: string[] = [];
  for (const particle of sequence) {
    const keys = [...new Set(leavesOf(particle).map(({ key }) => key))];
    for (const earlier of before) for (const key of keys) graph.precede(earlier, key);
    if (keys.length > 0) before = keys;
    if (particle.max > 1) graph.join(keys);
    if (particle.max === Infinity && allowsAnyOrder(particle)) shuffled.push(particle);
    else if (particle.kind === 'sequence') link(particle.children, graph, shuffled);
    else for (const alternative of particle.children) link([alternative], graph, shuffled);
  }
}

/** Whether each of its leaves can be one whole repetition. */
function allowsAnyOrder({ kind, children }: Particle): boolean {
  const standAlone = kind !== 'sequence' || children.length === 1 || children.every(({ min }) => min === 0);
  return standAlone && children.every((child) => child.min <= 1 && allowsAnyOrder(child));
}

function alternativesIn(particle: Particle): [Particle, Particle][] {
  return particle.children.flatMap((child): [Particle, Particle][] =>
    child.kind === 'leaf' && particle.kind === 'choice' ? [[child, particle]] : alternativesIn(child),
  );
}

type Count = readonly [min: number, max: number];

/** How often the given leaves occur, together. */
function countOf({ kind, key, children, min, max }: Particle, keys: ReadonlySet<string>): Count {
  const counts = children.map((child) => countOf(child, keys));
  let once = total(counts);
  if (kind === 'leaf' && keys.has(key)) once = [1, 1];
  if (kind === 'choice' && counts.length > 0) {
    once = [Math.min(...counts.map((count) => count[0])), Math.max(...counts.map((count) => count[1]))];
  }
  return [once[0] * min, once[1] === 0 ? 0 : once[1] * max];
}

function total(counts: readonly Count[]): Count {
  return counts.reduce((sum, count) => [sum[0] + count[0], sum[1] + count[1]], [0, 0]);
}
