import type { Skimmer } from '@polywire/core/adapter';
import type { ProtobufInput } from './input.js';
import { FIXED64, VARINT } from './types.js';

/** Walks the current field, and its later occurrences with the same wire type. */
export function skimField(input: ProtobufInput): Skimmer {
  const { number, wireType } = input;
  const ahead = input.fork(input.fieldStart);
  return new InputSkimmer(ahead, () => {
    for (let found; (found = ahead.nextField()) !== 0; ahead.skip()) {
      if (found === number && ahead.wireType === wireType) return true;
    }
    return false;
  });
}

/** Walks what is left of the packed run that the input is in. */
export function skimPacked(input: ProtobufInput): Skimmer {
  const ahead = input.fork(input.at);
  ahead.wireType = input.wireType;
  return new InputSkimmer(ahead, () => ahead.at < ahead.end);
}

class InputSkimmer implements Skimmer {
  constructor(
    private readonly input: ProtobufInput,
    private readonly toNextValue: () => boolean,
  ) {}

  get left(): number {
    const { source, at } = this.input;
    return source.size - at;
  }

  step(): boolean {
    try {
      if (!this.toNextValue()) return false;
      this.input.skip();
      return true;
    } catch {
      // The reader will meet the same fault, and knows its path and its offset.
      return false;
    }
  }
}

/** The number of whole items in the rest of a packed run. */
export function packedCount({ data, at, end, wireType }: ProtobufInput): number {
  if (wireType !== VARINT) return Math.floor((end - at) / (wireType === FIXED64 ? 8 : 4));
  let count = 0;
  for (let i = at; i < end; i++) count += 1 - (data[i]! >> 7);
  return count;
}
