import type { Call, Piece, PieceReader, Scan } from '@polywire/core/adapter';
import { readOptionsOf } from '../format.js';
import { XSI_NIL, Z_REF } from '../mapping/names.js';
import type { XmlOptions } from '../options.js';
import { type Reader, XmlInput } from '../read/input.js';
import { type FragmentContext, prefixesIn, StrictCursor, type XmlCursor } from '../syntax/index.js';
import type { NameTest, Route } from './route.js';
import { passContent, passMarkup, type Text, until } from './scan.js';

/** The namespaces in scope by their prefixes; `''` is the default one. */
export type InScope = ReadonlyMap<string, string>;

/** What an element inherits. */
interface Around {
  readonly scope: InScope;
  readonly preservesSpace: boolean;
}

const BLANK = /^[ \t\r\n]*$/;
/** Bringing this many namespaces into scope for each item is faster than finding those that it uses. */
const FEW_NAMESPACES = 16;

/** Finds the elements that are items. Each is read as a fragment, under the namespaces of the elements around it. */
export class Splitter {
  constructor(
    private readonly route: Route,
    private readonly options: XmlOptions,
    private readonly read: Reader,
  ) {}

  /** Returns the namespaces in scope around the items. */
  *split(tape: Text): Scan<InScope | undefined> {
    let around: Around | undefined = { scope: new Map(), preservesSpace: false };
    for (const test of this.route.outer) if (!(around = yield* this.enter(tape, test, around))) return undefined;
    yield* this.children(tape, around);
    return around.scope;
  }

  /** Steps into the child of this name, unless that is empty or says it is. */
  private *enter(tape: Text, isWanted: NameTest, around: Around): Scan<Around | undefined> {
    while (yield* until(tape, '<')) {
      tape.keep();
      const markup = yield* passMarkup(tape);
      const tag = tape.cut();
      tape.keep(tag);
      if (markup === 'other') continue;
      const cursor = this.atStartTag(tag, around, tape.call);
      if (cursor === undefined) break;
      if (isWanted(cursor.name)) {
        const isNil = !['false', '0'].includes(cursor.attribute(XSI_NIL)?.trim() ?? 'false');
        if (markup === 'empty' || isNil || cursor.attribute(Z_REF) !== undefined) break;
        return { scope: new Map([...around.scope, ...cursor.namespaces()]), preservesSpace: cursor.preservesSpace };
      }
      if (markup === 'start') yield* passContent(tape);
    }
    return undefined;
  }

  private *children(tape: Text, around: Around): Scan<void> {
    const { isItem } = this.route;
    const item: PieceReader<string> = {
      input: (text, call) => this.inputOf(text, call, fragmentOf(text, around)),
      read: (input: XmlInput) => (input.cursor.nextChild(), this.read(input)),
    };
    tape.inList = isItem === undefined;
    while (yield* until(tape, '<')) {
      this.checkBlank(tape, tape.cut());
      const markup = yield* passMarkup(tape);
      if (markup === 'end') return;
      if (markup === 'start') yield* passContent(tape);
      const piece = tape.cut();
      if (markup === 'other') {
        this.checkBlank(tape, piece);
        continue;
      }
      // An element whose name cannot be read is an error in any case, and as an item it is so at once.
      const name = isItem && this.atStartTag(piece, around, tape.call)?.name;
      if (name === undefined || isItem!(name)) tape.item(piece, item);
      else tape.keep(piece);
    }
  }

  /** Refuses text among the elements, and comments that are not well-formed. */
  private checkBlank(tape: Text, piece: Piece<string>): void {
    if (BLANK.test(piece.data)) return;
    const origin = { line: 1, column: 1 - '<_>'.length };
    tape.check(piece, {
      input: (text, call) => this.inputOf(`<_>${text}${tape.ended ? '' : '</_>'}`, call, { origin }),
      read: ({ cursor }: XmlInput) => cursor.nextChild() && cursor.nextChild(),
    });
  }

  private atStartTag({ data }: Piece<string>, around: Around, call: Call): XmlCursor | undefined {
    try {
      const { cursor } = this.inputOf(data, call, fragmentOf(data, around));
      cursor.nextChild();
      return cursor;
    } catch {
      return undefined;
    }
  }

  private inputOf(text: string, call: Call, fragment: FragmentContext): XmlInput {
    const readOptions = readOptionsOf(this.options, call.limits);
    return new XmlInput(call, new StrictCursor(text, { ...readOptions, fragment }), readOptions);
  }
}

function fragmentOf(text: string, { scope, preservesSpace }: Around): FragmentContext {
  if (scope.size <= FEW_NAMESPACES) return { namespaces: scope, preservesSpace };
  const used = ['', ...prefixesIn(text)].filter((prefix) => scope.has(prefix));
  return { namespaces: used.map((prefix) => [prefix, scope.get(prefix)!]), preservesSpace };
}
