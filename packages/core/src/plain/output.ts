import { Output } from '../call/session.js';

/** A tree being built. Each writer leaves its result in `value`. */
export class TreeOutput extends Output {
  value: unknown;
  /** The id for the object that is about to be written. */
  id: number | undefined;
  private readonly unfinished: unknown[][] = [];

  /** Begins to gather the items or entries of a container. */
  open(): void {
    this.unfinished.push([]);
  }

  add(part: unknown): void {
    this.unfinished.at(-1)!.push(part);
  }

  /** What was added since the matching `open`. */
  close<Part = unknown>(): Part[] {
    return this.unfinished.pop() as Part[];
  }
}
