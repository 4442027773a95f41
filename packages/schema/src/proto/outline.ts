// protobufjs keeps no positions, and rounds 64-bit defaults. One pass over the tokens gets both.

export const TOKEN = /\/\/[^\n]*|\/\*.*?\*\/|"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'[^'\\\n]*(?:\\.[^'\\\n]*)*'|[\w.+-]+|\S/gs;
const BLOCKS = ['message', 'enum', 'group'];
/** How older versions of protobuf-net announce the fields that are subtypes. */
const SUBTYPES_FOLLOW = /^\/\/ the following represent sub-types/;

/** A message, an enum, a field or an import, as it is written. */
export interface Statement {
  readonly index: number;
  /** The tokens of its default value. */
  readonly default: readonly string[] | undefined;
  /** The literals of its `json_name`. protobufjs does not read all their escapes. */
  readonly jsonName: readonly string[] | undefined;
  /** It declares both a message and a field, with proto2's keyword. */
  readonly isGroup: boolean;
  readonly followsSubtypeComment: boolean;
}

/** The statements of a file by their dotted names within the package, and its imports by their paths. */
export function outlineOf(text: string): Map<string, Statement> {
  const statements = new Map<string, Statement>();
  const scopes = [{ prefix: '', subtypes: false }];
  let tokens: string[] = [];
  let index = 0;
  let brackets = 0;

  for (const { 0: token, index: at } of text.matchAll(TOKEN)) {
    const scope = scopes.at(-1)!;
    if (SUBTYPES_FOLLOW.test(token)) scope.subtypes = true;
    if (/^\/[/*]/.test(token)) continue;
    if (tokens.length === 0) index = at;
    brackets += token === '[' ? 1 : token === ']' ? -1 : 0;
    if (brackets > 0 || !'{};'.includes(token)) {
      tokens.push(token);
      continue;
    }
    const keyword = token === '{' ? tokens.findIndex((word) => BLOCKS.includes(word)) : -1;
    const block = keyword < 0 ? undefined : tokens[keyword + 1];
    const name = tokens[0] === 'import' ? tokens.at(-1)!.slice(1, -1) : (block ?? tokens[tokens.indexOf('=') - 1]);
    if (name !== undefined && tokens[0] !== 'option') {
      const options = { default: optionIn(tokens, 'default'), jsonName: optionIn(tokens, 'json_name') };
      statements.set(scope.prefix + name, {
        index,
        ...options,
        isGroup: tokens[keyword] === 'group',
        followsSubtypeComment: scope.subtypes,
      });
    }
    if (token === '{') scopes.push({ prefix: block ? `${scope.prefix}${block}.` : scope.prefix, subtypes: false });
    if (token === '}' && scopes.length > 1) scopes.pop();
    tokens = [];
  }
  return statements;
}

function optionIn(tokens: readonly string[], name: string): string[] | undefined {
  const start = tokens.findIndex((token, i) => token === name && /^[[,]$/.test(tokens[i - 1] ?? ''));
  const end = tokens.findIndex((token, i) => i > start && /^[\],]$/.test(token));
  return start < 0 ? undefined : tokens.slice(start + 2, end);
}

const ESCAPES: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };
const PIECE =
  /\\(?:([0-7]{1,3})|[xX]([\da-fA-F]{1,2})|u([\da-fA-F]{4})|U(00(?:0[\da-fA-F]|10)[\da-fA-F]{4})|(.))|[^\\]+/gs;

/** The bytes of adjacent string literals. */
export function bytesOf(literals: readonly string[]): Uint8Array {
  const pieces = literals.flatMap((literal) => [...literal.slice(1, -1).matchAll(PIECE)]);
  return Uint8Array.from(
    pieces.flatMap(([plain, octal, hex, short, long, letter]) => {
      if (octal ?? hex) return parseInt((octal ?? hex)!, octal ? 8 : 16);
      const point = short ?? long;
      const text = point ? String.fromCodePoint(parseInt(point, 16)) : (letter ?? plain);
      return ESCAPES[letter ?? ''] ?? [...new TextEncoder().encode(text)];
    }),
  );
}

export function integerOf(tokens: readonly string[]): bigint {
  const text = tokens.join('');
  const magnitude = BigInt(text.replace(/^[+-]/, '').replace(/^0(?=\d)/, '0o'));
  return text.startsWith('-') ? -magnitude : magnitude;
}
