import { Dice } from '../dice.js';
import { ObjectType } from './object-type.js';
import { Sampler, type Sharing } from './sampler.js';
import { int32, list, type Member, nullable, type Shape, text } from './shape.js';
import type { Settings, Source } from './source.js';

/** One thing that a model, a codec or a call can have. */
export interface Feature {
  readonly name: string;
  /** Features of one group are alternatives, such as the values of an option. */
  readonly group?: string;
  /** Runs before any type is made. */
  prepare?(draft: Draft): void;
  /** Adds to the model, in the order of the case's features. */
  build?(draft: Draft): void;
  /** Runs when the others have built their parts. */
  finish?(draft: Draft): void;
}

/** How a value gets to its document and back. */
export interface Route {
  stream?: { readonly at?: string; readonly framing?: string };
  into?: boolean;
  proxy?: boolean;
  exactSize?: boolean;
  /** Overrides of every codec. */
  readonly common: Source[];
  /** Overrides of the program under test. */
  readonly main: Source[];
  /** Overrides under which a first copy is written, as an earlier program would have. */
  readonly earlier: Source[];
  /** Overrides of a program that passes the document on, and knows less. */
  readonly relay: Source[];
  readonly relayOptions: Settings;
}

/**
 * A model that grows from the inside out. Each feature adds a member, changes the last one, or wraps what there is in
 * a further type. So the features of a case lie in or around each other, and any subset of them is a case too.
 */
export class Draft {
  dice = new Dice();
  readonly options: Settings = {};
  readonly route: Route = { common: [], main: [], earlier: [], relay: [], relayOptions: {} };
  readonly statements: Source[] = [];
  /** Run after the codecs are made. */
  readonly lateStatements: Source[] = [];
  /** What features do to each class and struct. */
  readonly traits: ((type: ObjectType) => void)[] = [];
  /** Of each type with subtypes or alternatives. */
  discriminator?: (base: ObjectType | Settings, subtypes: readonly ObjectType[]) => void;
  sharing: Sharing = 'none';
  keepsIdentity = false;
  /** Whether the wire keeps a `DateTime`'s instant alone. */
  mergesDateKinds = false;
  /** Whether an empty value may leave no trace, and come back as null or missing. */
  mergesEmpty = false;
  /** Whether a member takes those of any name, so that none is unknown. */
  hasWildcard = false;
  /** Whether a class is written with its declared members alone, and so without kept ones. */
  hasAsDeclared = false;
  readonly declared: ObjectType[] = [];
  hasSubtypes = false;
  private members: Member[] = [];
  private count = 0;

  /** A number that no other member, type or name of the model has. */
  nextId(): number {
    return ++this.count;
  }

  member(shape: Shape): Member {
    const id = this.nextId();
    return { key: `m${id}`, shape, settings: { id: String(id) } };
  }

  add(shape: Shape): Member {
    this.members.push(this.member(shape));
    return this.members.at(-1)!;
  }

  /** The last member if it suits, or else a new one. */
  last(suits: (member: Member) => boolean = () => true, otherwise = (): Shape => this.filler()): Member {
    const last = this.members.at(-1);
    return last !== undefined && suits(last) ? last : this.add(otherwise());
  }

  /** For a feature that finds no type to work on. */
  private filler(): Shape {
    const object = (): Shape => this.object([this.member(int32)]);
    return this.dice.pick([() => int32, () => text, () => nullable(text), () => list(int32), object, object])();
  }

  hasKey(key: string): boolean {
    return [...this.members, ...this.declared.flatMap(({ members }) => members)].some((each) => each.key === key);
  }

  takeMembers(): Member[] {
    this.last();
    return this.members.splice(0);
  }

  /** The members' types, unless one has options and so needs an object around it. */
  takeShapes(): Shape[] {
    const members = this.takeMembers();
    const isBare = ({ key, settings, shape: _, ...rest }: Member): boolean =>
      key === `m${settings.id}` && Object.keys({ ...settings, ...rest }).length === 1;
    return members.every(isBare) ? members.map(({ shape }) => shape) : [this.object(members)];
  }

  /** All that there is, as one type. */
  take(): Shape {
    const shapes = this.takeShapes();
    return shapes.length === 1 ? shapes[0]! : this.object(shapes.map((shape) => this.member(shape)));
  }

  object(members: Member[], kind = this.dice.pick(['class', 'struct'] as const)): Shape {
    return new ObjectType(this, kind, members).declare().shape();
  }

  /** A value to write into the model, such as a default. */
  constant(shape: Shape): Source {
    const sampler = new Sampler(this.dice, false);
    return sampler.finish(shape.value(sampler));
  }

  /** Gives a type a name, so that all its uses are one object. */
  name(type: Source): Source {
    const name = `T${this.nextId()}`;
    this.statements.push(`const ${name} = ${type};`);
    return name;
  }
}
