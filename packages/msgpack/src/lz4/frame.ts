import { type Call, limitExceeded, locate } from '@polywire/core/adapter';
import type { MsgpackOptions } from '../options.js';
import { BIN8, INT8, LZ4_BLOCK, LZ4_BLOCK_ARRAY } from '../syntax/codes.js';
import { MsgpackInput } from '../syntax/input.js';
import { MsgpackOutput } from '../syntax/output.js';
import { ANY } from '../syntax/skip.js';
import { compressBlock, damaged, expandBlock, MAX_EXPANSION } from './block.js';

// MessagePack-CSharp's two ways to wrap LZ4 blocks:
//   block:        ext 99 (length, block)
//   block array:  [ext 98 (length, length, …), block, block, …]

type Compression = NonNullable<MsgpackOptions['compression']>;

const SMALLEST_COMPRESSED = 64;
/** .NET cuts where its pooled buffers end, which is near this size. */
const BLOCK_SIZE = 32 * 1024;
const LENGTH = 'the length of an LZ4 block';

export function compress(document: Uint8Array, compression: Compression, call: Call): Uint8Array {
  // A short value that looks like an envelope needs a real one around it.
  if (document.length < SMALLEST_COMPRESSED && !openEnvelope(new MsgpackInput(document, call))) return document;
  const output = new MsgpackOutput(call);
  if (compression === 'lz4-block') writeBlock(output, document);
  else writeBlockArray(output, document);
  return output.finish();
}

function writeBlock(output: MsgpackOutput, document: Uint8Array): void {
  const block = compressBlock(document);
  output.extensionHeader(LZ4_BLOCK, 5 + block.length);
  output.fixed(INT8, 2, document.length);
  output.raw(block);
}

function writeBlockArray(output: MsgpackOutput, document: Uint8Array): void {
  const parts = Array.from({ length: Math.ceil(document.length / BLOCK_SIZE) }, (_, i) =>
    document.subarray(i * BLOCK_SIZE, (i + 1) * BLOCK_SIZE),
  );
  output.arrayHeader(1 + parts.length);
  output.open(0);
  for (const { length } of parts) output.integer(length);
  output.close((_output, _count, length) => output.extensionHeader(LZ4_BLOCK_ARRAY, length));
  for (const block of parts.map(compressBlock)) {
    output.fixed(BIN8, 2, block.length);
    output.raw(block);
  }
}

/** The document inside an envelope of either form. Any other document is returned as it is. */
export function expand(document: Uint8Array, call: Call): Uint8Array {
  const input = new MsgpackInput(document, call);
  try {
    const envelope = openEnvelope(input);
    return envelope === undefined ? document : expandBlocks(input, envelope);
  } catch (error) {
    throw locate(error, input.position());
  }
}

interface Envelope {
  /** The number of blocks after the extension, or `undefined` for one block inside it. */
  readonly blocks: number | undefined;
  /** Where the extension ends. */
  readonly end: number;
}

function openEnvelope(input: MsgpackInput): Envelope | undefined {
  const blocks = input.peek() === 'array' ? input.arrayLength(ANY) - 1 : undefined;
  if (blocks === -1 || input.peek() !== 'extension') return undefined;
  const end = input.extensionLength(ANY) + input.at;
  return input.extensionType === (blocks === undefined ? LZ4_BLOCK : LZ4_BLOCK_ARRAY) ? { blocks, end } : undefined;
}

function expandBlocks(input: MsgpackInput, { blocks, end }: Envelope): Uint8Array {
  const lengths = Array.from({ length: blocks ?? 1 }, () => Number(input.integer(LENGTH)));
  if (lengths.some((length) => length < 0)) damaged('its length is negative');
  if (blocks === undefined ? input.at > end : input.at !== end) damaged('its lengths do not fit their extension');
  const total = lengths.reduce((sum, length) => sum + length, 0);
  if (total > input.limits.expandedSize) throw limitExceeded(input.limits, 'expandedSize');
  if (total > MAX_EXPANSION * input.bytes.length) damaged('it is too short for its stated length');

  const document = new Uint8Array(total);
  let at = 0;
  for (const length of lengths) {
    const block = blocks === undefined ? input.subarray(end - input.at) : input.binary('an LZ4 block');
    expandBlock(block, document.subarray(at, (at += length)));
  }
  input.expectEnd();
  return document;
}
