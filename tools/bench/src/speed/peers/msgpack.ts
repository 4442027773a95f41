import { Packr } from 'msgpackr';
import { type Contender, roundTrip, type Subject } from '../contender.js';
import { plainOf } from '../model.js';

export function msgpackPeers({ value }: Subject): Contender[] {
  const plain = plainOf(value, (leaf, scalar) => (scalar === 'decimal' ? String(leaf) : leaf));
  const packr = new Packr({ useRecords: false });
  const library = { encode: (data: unknown) => packr.pack(data), decode: (bytes: Buffer) => packr.unpack(bytes) };
  return [roundTrip('msgpackr', library, plain)];
}
