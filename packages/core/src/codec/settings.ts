import type { Call } from '../bind/session.js';
import { PolywireError } from '../errors/error.js';
import { choices, describe } from '../errors/wording.js';
import { defaultLimits } from '../limits.js';
import { namings } from '../plan/naming.js';
import type { CallOptions, CodecOptions } from './options.js';

/** What a format says about itself. */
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
}

/** A codec's options, checked and laid over those of its dialect. */
export interface Settings<Options> {
  readonly options: Options;
  /** For `Plan.wire`. */
  readonly wire: string;
  callOf(options: CallOptions | undefined): Call;
}

export function settingsOf<Options extends CodecOptions>(
  format: FormatInfo<Options>,
  given: Options | undefined,
): Settings<Options> {
  const dialects = Object.keys(format.dialects ?? {});
  const { dialect = dialects[0] } = (given ?? {}) as { dialect?: string };
  checkOption('dialect', dialect, dialects);
  const defined = Object.entries(given ?? {}).filter(([, value]) => value !== undefined);
  const options = { ...format.dialects?.[dialect!], ...Object.fromEntries(defined) } as Options;

  if (typeof options.naming !== 'function') checkOption('naming', options.naming, Object.keys(namings));
  if (typeof options.unknownMembers !== 'function')
    checkOption('unknownMembers', options.unknownMembers, ['error', 'ignore', 'keep']);
  checkOption('unknownSubtypes', options.unknownSubtypes, ['error', 'fallback', 'keep']);
  checkOption('missingMembers', options.missingMembers, ['initializer', 'error']);
  for (const [name, limit] of Object.entries(options.limits ?? {})) {
    checkOption('a limit', name, Object.keys(defaultLimits));
    if (!(limit >= 0))
      throw new PolywireError('invalid-option', `Expected a number for limits.${name}, found ${describe(limit)}`);
  }

  const usual: Call = {
    context: Object.freeze({}),
    limits: { ...defaultLimits, ...options.limits },
    allowLoss: options.allowLoss ?? [],
  };
  return {
    options,
    wire: dialect === undefined ? format.name : `${format.name} (${dialect})`,
    callOf: (call) =>
      call === undefined
        ? usual
        : {
            context: call.context ?? usual.context,
            limits: usual.limits,
            allowLoss: [...usual.allowLoss, ...(call.allowLoss ?? [])],
          },
  };
}

/** Refuses an option that is set to none of its values. */
export function checkOption(name: string, value: unknown, allowed: readonly unknown[]): void {
  if (value !== undefined && !allowed.includes(value)) {
    throw new PolywireError(
      'invalid-option',
      `Expected one of ${choices(allowed)} for ${name}, found ${describe(value)}`,
    );
  }
}
