import type { CallOptions, CodecOptions, DecodeOptions } from '../call/options.js';
import type { Call } from '../call/session.js';
import { PolywireError } from '../errors/error.js';
import { defaultLimits } from '../errors/limits.js';
import type { Loss } from '../errors/loss.js';
import { describe } from '../errors/wording.js';
import { checkOption, checkOptions, kindOf, type OptionTable } from '../model/arguments.js';
import type { FormatOptionTables } from '../model/option-tables.js';
import { namings } from '../resolve/naming.js';
import { shared } from '../runtime/shared.js';

/** A format's name, media type, dialects and options. */
export interface FormatInfo<Options = CodecOptions> {
  /** As the command line and `Codec.format` name it. */
  readonly name: string;
  readonly mediaType: string;
  /** Without dots; the usual one first. */
  readonly extensions: readonly string[];
  /** What a document is: a string, bytes, or an object in memory. */
  readonly data: 'text' | 'binary' | 'object';
  /** Named sets of options, chosen with `dialect`. The first is the default. */
  readonly dialects?: Readonly<Record<string, Options>> | undefined;
  /** With these tables, an option that the format lacks is refused. */
  readonly options?: FormatOptionTables | undefined;
}

/** The names of the codec options of all formats. Programs give one object of options to several, so these pass in each. */
export const optionNames = shared('options', () => new Set(['at', 'framing']));

/** A codec's options, checked and merged with those of its dialect. */
export interface Settings<Options> {
  readonly options: Options;
  /** For `Plan.wire`. */
  readonly wire: string;
  callOf(options: CallOptions | undefined): Call;
}

const codecTable: OptionTable<CodecOptions & { dialect: string }> = {
  dialect: 'string',
  knownTypes: 'array',
  onlyKnownTypes: 'boolean',
  asDeclared: 'boolean',
  unknownSubtypes: ['error', 'fallback', 'keep'],
  fallbackTypes: 'array',
  unknownMembers: (value) => (typeof value === 'function' ? 'any' : ['error', 'ignore', 'keep']),
  missingMembers: ['initializer', 'error'],
  omitDefaults: 'boolean',
  references: 'boolean',
  naming: (value) => (typeof value === 'function' ? 'any' : Object.keys(namings)),
  ignoreCase: 'boolean',
  variant: 'string',
  overrides: 'array',
  limits: 'object',
  allowLoss: 'array',
  generateCode: 'boolean',
};

const callTable: OptionTable<DecodeOptions<unknown> & Record<'signal' | 'envelope' | 'count', unknown>> = {
  context: 'object',
  allowLoss: 'array',
  into: 'object or array',
  deep: 'boolean',
  signal: 'object',
  envelope: 'any',
  count: 'number',
};

const losses: readonly Loss[] = ['sub-milliseconds', 'float32-precision', 'dynamic-type', 'kept'];

/** Checks a codec's options and merges them with those of its dialect. */
export function settingsOf<Options extends CodecOptions>(
  format: FormatInfo<Options>,
  given: Options | undefined,
): Settings<Options> {
  const own = format.options?.codec;
  const isForeign = (_value: unknown, key = ''): boolean => own === undefined || optionNames.has(key);
  if (given !== undefined) checkOptions(format.name, given, { ...codecTable, ...own }, 'invalid-option', isForeign);
  const dialects = Object.keys(format.dialects ?? {});
  const { dialect = dialects[0] } = (given ?? {}) as { dialect?: string };
  if (dialect !== undefined && dialects.length === 0) {
    throw new PolywireError('invalid-option', `${format.name} has no dialects. Leave out the option dialect`);
  }
  checkOption('dialect', dialect, dialects);
  const options = { variant: dialect ?? format.name, ...format.dialects?.[dialect!], ...definedIn(given) } as Options;

  if (options.overrides?.some((change) => kindOf(change?.options) !== 'object' || kindOf(change) === 'type')) {
    throw new PolywireError('invalid-option', 'Each of the overrides must be made with override(type, {…})');
  }
  const limits = definedIn(options.limits);
  for (const [name, limit] of Object.entries(limits)) {
    checkOption('a limit', name, Object.keys(defaultLimits));
    if (!(typeof limit === 'number' && limit >= 0))
      throw new PolywireError('invalid-option', `Expected a number for limits.${name}, found ${describe(limit)}`);
  }

  const usual: Call = {
    context: Object.freeze({}),
    limits: { ...defaultLimits, ...limits },
    allowLoss: lossesOf(options),
  };
  return {
    options,
    wire: dialect === undefined ? format.name : `${format.name} (${dialect})`,
    callOf(call) {
      if (call === undefined) return usual;
      checkOptions('a call', call, callTable, 'invalid-option', () => false);
      const { signal } = call as { signal?: Partial<AbortSignal> };
      if (signal && typeof signal.addEventListener !== 'function') {
        throw new PolywireError('invalid-option', `Expected an AbortSignal for signal, found ${describe(signal)}`);
      }
      return {
        context: call.context ?? usual.context,
        limits: usual.limits,
        allowLoss: [...usual.allowLoss, ...lossesOf(call)],
      };
    },
  };
}

function definedIn(options: object = {}): Record<string, unknown> {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}

function lossesOf({ allowLoss = [] }: CallOptions): readonly Loss[] {
  for (const loss of allowLoss) checkOption('allowLoss', loss, losses);
  return allowLoss;
}
