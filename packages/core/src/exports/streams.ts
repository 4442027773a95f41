// For a format that also streams.
export { createStream } from '../stream/create.js';
export type {
  ChunkDecoder,
  Continuation,
  ListPath,
  ListWire,
  PieceReader,
  Sample,
  SequenceWire,
  StreamDefinition,
} from '../stream/definition.js';
export { cannotStream } from '../stream/path.js';
export type { Piece, Scan, Tape } from '../stream/tape.js';
