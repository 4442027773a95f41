import type { Case } from '../case.js';
import { firstByteDifference, firstDifference } from './compare.js';
import type { Peer } from './peers.js';

/** How the value that Polywire reads from .NET's document differs from the expected one. */
export async function readDifference(tested: Case, reference: Uint8Array): Promise<string | undefined> {
  const expected = 'readsBackAs' in tested ? tested.readsBackAs : tested.value;
  return firstDifference(expected, await tested.codec.decode(reference));
}

export async function writeDocument(tested: Case): Promise<Uint8Array> {
  const document = await tested.codec.encode(tested.value);
  return typeof document === 'string' ? new TextEncoder().encode(document) : document;
}

/** How Polywire's document breaks the peer's rule on identical bytes. */
export function byteRuleBreach(
  peer: Peer,
  tested: Case,
  reference: Uint8Array,
  written: Uint8Array,
): string | undefined {
  const difference = firstByteDifference(reference, written);
  if (tested.bytesDiffer) return difference ? undefined : 'the bytes are identical, so remove bytesDiffer';
  return peer.sameBytes ? difference : undefined;
}
