import type { TypeLike } from '@polywire/core';
import type { Side } from '../formats/side.js';
import type { Input } from '../io/input.js';
import type { Loaded } from '../model/model.js';
import { rootIn } from './sniff.js';
import { Transfer, type TransferFlags } from './transfer.js';

/** Finds the transfer for each document of one format. An XML document may tell its own type, by its root element. */
export function transfersOf(
  { typeOf, needsRoot, tune }: Loaded,
  from: Side,
  to: Side | undefined,
  flags: TransferFlags,
): (input: Input) => Promise<Transfer> {
  const made = new Map<TypeLike | undefined, Transfer>();
  function transferOf(type: TypeLike | undefined): Transfer {
    if (!made.has(type)) made.set(type, new Transfer(type, tune(from), to && tune(to), flags));
    return made.get(type)!;
  }
  if (needsRoot && from.format.info.name === 'xml') return async (input) => transferOf(typeOf(await rootIn(input)));
  const only = transferOf(typeOf());
  return async () => only;
}
