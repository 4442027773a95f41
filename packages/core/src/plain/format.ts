import type { CodecOptions } from '../call/options.js';
import { defineFormat, type Format } from '../codec/format.js';
import type { FormatInfo } from '../codec/settings.js';
import { type ErrorCode, PolywireError, type Position } from '../errors/error.js';
import { STRETCH } from '../text/cutter.js';
import { decodeText } from '../text/encoding.js';
import { formsOf, type Native, type TreeForms } from './forms.js';
import { TreeInput } from './input.js';
import { type Printer, TreeBuilder, TreeOutput } from './output.js';
import { treeReader } from './reader.js';
import { rootReader, rootWriter } from './root.js';
import { treeWriter } from './writer.js';

interface Documents {
  text: string;
  binary: Uint8Array;
  object: Record<string, unknown>;
}

export interface PlainDefinition<Kind extends keyof Documents, Options> {
  readonly name: string;
  readonly mediaType: string;
  /** Default: the name. */
  readonly extensions?: readonly string[];
  /** What a document is: a string, bytes, or an object in memory. */
  readonly data: Kind;
  readonly dialects?: FormatInfo<Options>['dialects'];
  readonly options?: FormatInfo['options'];
  readonly holds?: readonly Native[];
  /** An exception becomes a `malformed` error. To give it a position, throw a `PolywireError` yourself. */
  parse(data: Documents[Kind], options: Options): unknown;
  print(value: unknown, options: Options): Documents[Kind];
  /** Takes each part as it is written, so that no tree is built. `print` is given the result of its `finish`. */
  printer?(options: Options): Printer;
  /** For errors: where the value stands to which these keys and indexes lead in the parsed tree. */
  locate?(data: Documents[Kind], path: readonly unknown[]): Position;
  /** The format's own forms, asked for when a codec is made. */
  forms?(options: Options): TreeForms;
}

/** The short route to a format: wraps a parser and a printer of plain values. */
export function plainFormat<Kind extends keyof Documents, Options extends CodecOptions = CodecOptions>(
  definition: PlainDefinition<Kind, Options>,
): Format<Documents[Kind], Options> {
  const { name, mediaType, extensions = [name], data, dialects, options: tables } = definition;
  return defineFormat<Documents[Kind], Options, TreeInput, TreeOutput>({
    name,
    mediaType,
    extensions,
    data,
    dialects,
    options: tables,
    bind(root, options) {
      const forms = formsOf(definition.holds, definition.forms?.(options));
      return {
        read: rootReader(root, forms, treeReader(root, forms)),
        write: rootWriter(root, forms, treeWriter(root, forms)),
        input(document, call) {
          const source = (data === 'text' ? decodeText(document as string | Uint8Array) : document) as Documents[Kind];
          const tree = guarded('malformed', `This is not valid ${name}`, () => definition.parse(source, options));
          const isLarge = typeof source === 'string' && source.length > STRETCH;
          return new TreeInput(call, tree, forms.unbox, isLarge, (path) => definition.locate?.(source, path) ?? {});
        },
        output: (call) => new TreeOutput(call, definition.printer?.(options) ?? new TreeBuilder(forms)),
        finish: ({ printer }) =>
          guarded('invalid-value', `The value cannot be printed as ${name}`, () =>
            definition.print(printer.finish(), options),
          ),
      };
    },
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
