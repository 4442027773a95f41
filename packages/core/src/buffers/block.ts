/** A buffer with its two views, which are slow to make. */
export interface Block {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  /** The length of `bytes`, which is slower to ask for. */
  readonly size: number;
}

const LEAST_SIZE = 4096;
/** A larger block is let go, so that one huge document does not cost its memory for good. */
const LARGEST_SPARE = 4 * 2 ** 20;

/** The block of the last finished document. A call takes it away, so a nested call gets another. */
let spare: Block | undefined;

export function blockOf(size: number): Block {
  const bytes = new Uint8Array(size);
  return { bytes, view: new DataView(bytes.buffer), size };
}

/** A block of at least this size, which may hold anything. */
export function borrowBlock(size: number): Block {
  const block = spare;
  spare = undefined;
  return block !== undefined && block.size >= size ? block : blockOf(Math.max(size, LEAST_SIZE));
}

export function returnBlock(block: Block): void {
  if (block.size <= LARGEST_SPARE) spare = block;
}
