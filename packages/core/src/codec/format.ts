import { commitAll } from '../bind/read/merge.js';
import type { CodecOptions, DecodeOptions } from '../call/options.js';
import type { Call, Input, Output, Read, Write } from '../call/session.js';
import { PolywireError } from '../errors/error.js';
import { limitExceeded } from '../errors/limits.js';
import { faultsOf, keysOf, locate, thrown } from '../errors/path.js';
import { describe, wrongType } from '../errors/wording.js';
import type { Infer, TypeLike } from '../model/type.js';
import type { Node } from '../plan/nodes.js';
import { decoding, encoding } from '../plan/stored.js';
import { compileModel } from '../resolve/compile.js';
import { tagOf } from '../runtime/objects.js';
import { forgetLastMatch } from '../text/cutter.js';
import { isBytes } from '../values/scalars.js';
import type { Codec, Decoded, Encoded } from './codec.js';
import { type FormatInfo, optionNames, settingsOf } from './settings.js';

/** A model compiled for one format. */
export interface Binding<Data, I extends Input, O extends Output> {
  /** Creates the reader's state for one document. */
  input(data: Data | Uint8Array, call: Call): I;
  /** Reads the root value. It must throw if anything follows it. */
  readonly read: Read<I>;
  /** Creates the writer's state for one document. */
  output(call: Call): O;
  readonly write: Write<O>;
  /** Returns the document that was written. */
  finish(output: O): Data;
}

/** The argument of `defineFormat`. */
export interface FormatDefinition<Data, Options, I extends Input, O extends Output> extends FormatInfo<Options> {
  /** Runs once per codec. Report anything that the format cannot store to `root.plan.fault`. */
  bind(root: Node, options: Options): Binding<Data, I, O>;
}

/** A function that creates codecs, such as `json`, `xml` or a format of your own. */
export interface Format<Data = string | Uint8Array, Options extends CodecOptions = CodecOptions> {
  <X extends TypeLike>(type: X, options?: Options): Codec<Infer<X>, Data>;
  readonly info: FormatInfo;
  /** @internal For `createStream`. */
  readonly definition: FormatInfo<unknown> & Pick<FormatDefinition<Data, Options, Input, Output>, 'bind'>;
}

/**
 * Creates a format from readers and writers that you compile from the model. To wrap an existing parser, use
 * `plainFormat` instead.
 */
export function defineFormat<Data, Options extends CodecOptions, I extends Input, O extends Output>(
  definition: FormatDefinition<Data, Options, I, O>,
): Format<Data, Options> {
  const { name, mediaType, extensions, data, dialects, options: tables } = definition;
  for (const option of Object.keys(tables?.codec ?? {})) optionNames.add(option);
  const format = <X extends TypeLike>(type: X, options?: Options): Codec<Infer<X>, Data> =>
    createCodec(definition, type, options);
  return Object.assign(format, {
    info: { name, mediaType, extensions, data, dialects, options: tables },
    definition: definition as unknown as Format<Data, Options>['definition'],
  });
}

const MOST_FAULTS = 100;

function createCodec<T, Data, Options extends CodecOptions, I extends Input, O extends Output>(
  format: FormatDefinition<Data, Options, I, O>,
  type: TypeLike,
  given: Options | undefined,
): Codec<T, Data> {
  const { options, wire, callOf } = settingsOf(format, given);
  const compiled = compileModel(
    type,
    options,
    wire,
    (root) => {
      const binding = format.bind(root, options);
      return { root, binding, read: decoding(root, binding.read), write: encoding(root, binding.write) };
    },
    format.options,
  );

  /** With `faults`, it reads on after one and leaves them all there. */
  function decode(data: unknown, callOptions?: DecodeOptions<T>, faults?: PolywireError[]): T {
    const { root, binding, read } = compiled();
    const into = callOptions?.into;
    if (into !== undefined && (root.kind !== 'object' || root.conversion)) {
      throw new PolywireError('invalid-option', 'The option into needs a root type that is an object');
    }
    let input: I | undefined;
    try {
      const call = callOf(callOptions);
      input = binding.input(documentOf(data, format, call) as Data, call);
      if (into !== undefined) Object.assign(input.coreState, { into, deep: callOptions!.deep === true });
      if (faults) input.coreState.faultsLeft = MOST_FAULTS - 1;
      const value = read(input);
      if (into !== undefined && value !== into && value !== null) {
        throw new PolywireError('invalid-option', 'The option into does not work with a type that has a custom reader');
      }
      if (into !== undefined) commitAll(input);
      return value as T;
    } catch (error) {
      const found = faultsOf(error, () => input?.position());
      faults?.push(...found);
      throw thrown(found[0]!);
    } finally {
      forgetIfLarge(data);
    }
  }

  function attempt(data: unknown, callOptions?: DecodeOptions<T>, faults?: PolywireError[]): Decoded<T> {
    try {
      return { value: decode(data, callOptions, faults) };
    } catch (error) {
      // A faulty model or option is the program's mistake, and says nothing about the document.
      const last = faults?.at(-1) ?? error;
      if (!(last instanceof PolywireError) || last.code === 'invalid-model' || last.code === 'invalid-option')
        throw last;
      return {
        issues: (faults ?? []).map((fault) => ({ message: fault.message, path: keysOf(fault), code: fault.code })),
      };
    }
  }

  return {
    format: format.name,
    mediaType: format.mediaType,
    decode: (data, callOptions) => decode(data, callOptions),
    canDecode: (data, callOptions) => 'value' in attempt(data, callOptions),
    encode(value, callOptions) {
      const { binding, write } = compiled();
      try {
        const output = binding.output(callOf(callOptions));
        write(output, value);
        const data = binding.finish(output);
        forgetIfLarge(data);
        return data as Encoded<Data>;
      } catch (error) {
        throw locate(error);
      }
    },
    '~standard': {
      version: 1,
      vendor: 'polywire',
      validate: (data, options) => attempt(data, options?.libraryOptions, []),
    },
  };
}

function forgetIfLarge(data: unknown): void {
  const size = typeof data === 'string' ? data.length : (data as ArrayBuffer | undefined)?.byteLength;
  if (size! > 2 ** 16) forgetLastMatch();
}

function documentOf(data: unknown, format: FormatInfo<unknown>, { limits }: Call): unknown {
  if (format.data === 'object') return data;
  const document =
    (typeof data === 'string' && format.data === 'text') || isBytes(data)
      ? data
      : tagOf(data) === '[object ArrayBuffer]'
        ? new Uint8Array(data as ArrayBuffer)
        : undefined;
  if (document === undefined) {
    throw wrongType(`${format.data === 'text' ? 'a string or ' : ''}bytes of ${format.name}`, describe(data));
  }
  if (document.length > limits.size) throw limitExceeded(limits, 'size');
  return document;
}
