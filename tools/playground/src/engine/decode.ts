import { type CodecOptions, t, type TypeLike } from '@polywire/core';
import { positionIn } from '@polywire/core/adapter';
import { keyOf, rootIn } from '../cli.js';
import { dialectsOf, type FormatName, formats, isBinary } from '../formats.js';
import { fromHex, indexOfByte } from '../hex.js';
import type { Job, Problem } from '../protocol.js';
import type { Model } from './model.js';
import { problemOf } from './problems.js';

export interface Decoded {
  readonly type: TypeLike;
  readonly value: unknown;
}

type Decoding = { readonly typeName?: string } & (Decoded | { readonly problem: Problem });

/** Each try compiles a codec, which takes time in a large model. */
const MOST_TRIES = 100;

/** Reads the job's document as the chosen type, or else as the type that fits it. */
export async function decode(job: Job, model: Model, format: FormatName): Promise<Decoding> {
  const { text } = job.document;
  let data: string | Uint8Array;
  try {
    data = isBinary(format) ? fromHex(text) : text;
  } catch (error) {
    return { problem: problemOf(error) };
  }

  // An edit may have changed the format since the dialect was chosen.
  const dialect = dialectsOf(format).find((name) => name === job.dialect);

  function decodeAs(typeName: string, policy: 'error' | 'ignore' | undefined): Decoding {
    const type = typeNamed(typeName, model)!;
    try {
      const options = { dialect, ...(policy && model.onUnknown(policy)) } as CodecOptions;
      return { typeName, type, value: formats[format].format(type, options).decode(data) };
    } catch (error) {
      const problem = problemOf(error);
      if (problem.offset === undefined || !isBinary(format)) return { typeName, problem };
      return { typeName, problem: { ...problem, ...positionIn(text, indexOfByte(text, problem.offset)) } };
    }
  }

  const names = job.type && typeNamed(job.type, model) ? [job.type] : await candidatesFor(text, model, format);
  // A model that keeps unknown properties would take any object, so the candidates are tried strictly.
  const name = names.length > 1 ? bestOf(names, (name) => decodeAs(name, 'error')) : names[0];
  if (name === undefined) return { problem: { reason: 'The schema declares no type' } };
  return decodeAs(name, job.ignoreUnknown ? 'ignore' : undefined);
}

/** `Name[]` is a list of `Name`. */
function typeNamed(name: string, { types }: Model): TypeLike | undefined {
  const item = name.endsWith('[]') && types.get(name.slice(0, -2));
  return item ? t.list(item) : types.get(name);
}

async function candidatesFor(text: string, { draft, types }: Model, format: FormatName): Promise<string[]> {
  const head = async (length: number): Promise<Uint8Array> => new TextEncoder().encode(text.slice(0, length));
  const root = format === 'xml' ? await rootIn({ head }) : undefined;
  const declared = root && draft.elements?.get(keyOf(root));
  if (declared !== undefined) return [declared];

  const names = [...new Set([draft.defaultRoot ?? [], ...types.keys()].flat())].slice(0, MOST_TRIES);
  const mayBeList = /^\s*\[/.test(text) || root?.name.startsWith('ArrayOf');
  return mayBeList ? names.flatMap((name) => [name, `${name}[]`]) : names;
}

/** The first type that reads the document, or else the one that gets furthest in it. */
function bestOf(names: readonly string[], attempt: (name: string) => Decoding): string {
  let best = { name: names[0]!, line: 0, column: 0 };
  for (const name of names) {
    const decoding = attempt(name);
    if ('value' in decoding) return name;
    const { line = 0, column = 0 } = decoding.problem;
    if ((line - best.line || column - best.column) > 0) best = { name, line, column };
  }
  return best.name;
}
