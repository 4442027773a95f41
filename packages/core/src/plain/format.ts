import { defineFormat, type Format } from '../codec/format.js';
import type { CodecOptions } from '../codec/options.js';
import { type ErrorCode, PolywireError } from '../errors/error.js';
import { decodeText } from '../text/encoding.js';
import { TreeReaders } from './reader.js';
import { type Native, TreeInput, TreeOutput } from './tree.js';
import { TreeWriters } from './writer.js';

type DataOf<Kind> = Kind extends 'text' ? string : Uint8Array;

export interface PlainDefinition<Kind extends 'text' | 'binary', Options> {
  readonly name: string;
  readonly mediaType: string;
  /** Default: the name. */
  readonly extensions?: readonly string[];
  readonly data: Kind;
  readonly holds?: readonly Native[];
  /** An exception becomes a `malformed` error. To give it a position, throw a `PolywireError` yourself. */
  parse(data: DataOf<Kind>, options: Options): unknown;
  print(value: unknown, options: Options): DataOf<Kind>;
}

/** The short route to a format: wraps a parser and a printer of plain values. */
export function plainFormat<Kind extends 'text' | 'binary', Options extends CodecOptions = CodecOptions>(
  definition: PlainDefinition<Kind, Options>,
): Format<DataOf<Kind>, Options> {
  const { name, mediaType, extensions = [name], data } = definition;
  const holds = new Set(definition.holds);
  return defineFormat<DataOf<Kind>, Options, TreeInput, TreeOutput>({
    name,
    mediaType,
    extensions,
    data,
    bind: (root, options) => ({
      read: new TreeReaders(holds).of(root),
      write: new TreeWriters(holds).of(root),
      input(document, call) {
        const source = (data === 'text' ? decodeText(document) : document) as DataOf<Kind>;
        return new TreeInput(call).at(
          guarded('malformed', `This is not valid ${name}`, () => definition.parse(source, options)),
        );
      },
      output: (call) => new TreeOutput(call),
      finish: ({ value }) =>
        guarded('invalid-value', `The value cannot be printed as ${name}`, () => definition.print(value, options)),
    }),
  });
}

function guarded<T>(code: ErrorCode, problem: string, run: () => T): T {
  try {
    return run();
  } catch (cause) {
    if (cause instanceof PolywireError) throw cause;
    throw new PolywireError(code, `${problem}: ${cause instanceof Error ? cause.message : String(cause)}`, { cause });
  }
}
