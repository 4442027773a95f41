import { type Call, Output, type Write } from '../call/session.js';
import type { Forms } from './forms.js';
import { setAny, type Setter } from './setters.js';

/** Takes the tree of one document part by part, in order. Within an object, `name` comes before each value or container. */
export interface Printer {
  openObject(): void;
  openArray(): void;
  /** Ends the innermost object or array. */
  close(): void;
  name(name: string): void;
  /** A leaf, or a whole tree such as dynamic content. */
  value(tree: unknown): void;
  finish(): unknown;
}

/** A document being written on the short route. */
export class TreeOutput extends Output {
  /** The id for the object that is about to be written. */
  id: number | undefined = undefined;

  constructor(
    call: Call,
    public printer: Printer,
  ) {
    super(call);
  }

  /** The plain object that is being built, if the format wants a tree of them. */
  get object(): Record<string, unknown> | undefined {
    const { printer } = this;
    return printer instanceof TreeBuilder ? printer.open!.object : undefined;
  }

  /** Names the next member, which `set` gives to a plain object. */
  member(name: string, set: Setter): void {
    const { printer } = this;
    if (printer instanceof TreeBuilder) printer.name(name, set);
    else printer.name(name);
  }

  /** The tree that `write` makes, for a form that depends on its contents. */
  treeOf<T>(write: Write<TreeOutput, T>, value: T, forms: Forms): unknown {
    const { printer } = this;
    const builder = (this.printer = new TreeBuilder(forms));
    write(this, value);
    this.printer = printer;
    return builder.finish();
  }
}

/** An unfinished container. It has `object` or `parts`: the items of an array, or the entries for `forms.object`. */
interface Open {
  readonly outer: Open | undefined;
  /** Its name in `outer`, unless that is an array. */
  readonly name: string | undefined;
  readonly set: Setter;
  readonly object: Record<string, unknown> | undefined;
  readonly parts: unknown[] | undefined;
  readonly isArray: boolean;
}

/** The printer of a format that wants the whole tree. */
export class TreeBuilder implements Printer {
  open: Open | undefined = undefined;
  private nextName: string | undefined = undefined;
  private nextSetter = setAny;
  private root: unknown = undefined;

  constructor(private readonly forms: Forms) {}

  openObject(): void {
    if (this.forms.hasPlainObjects) this.begin({}, undefined, false);
    else this.begin(undefined, [], false);
  }

  openArray(): void {
    this.begin(undefined, [], true);
  }

  close(): void {
    const { outer, name, set, object, parts, isArray } = this.open!;
    this.open = outer;
    this.nextName = name;
    this.nextSetter = set;
    this.value(object ?? (isArray ? parts : this.forms.object(parts as [string, unknown][])));
  }

  name(name: string, set = setAny): void {
    this.nextName = name;
    this.nextSetter = set;
  }

  value(tree: unknown): void {
    const { open, nextName } = this;
    if (open === undefined) this.root = tree;
    else if (open.object !== undefined) this.nextSetter(open.object, nextName!, tree);
    else open.parts!.push(open.isArray ? tree : [nextName, tree]);
  }

  finish(): unknown {
    return this.root;
  }

  private begin(object: Open['object'], parts: Open['parts'], isArray: boolean): void {
    this.open = { outer: this.open, name: this.nextName, set: this.nextSetter, object, parts, isArray };
  }
}
