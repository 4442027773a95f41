import { childNames } from '../mapping/members.js';
import { keyOf } from '../mapping/names.js';
import type { MemberShape } from '../mapping/shapes.js';

/** Members that share an element's name and have an `order`, which XmlSerializer tells apart by position alone. */
export class Namesakes {
  /** By a member's index: its position in the document, and the next member of its name. */
  private readonly positions: number[] = [];
  private readonly next = new Map<number, number>();

  constructor(members: readonly MemberShape[]) {
    const last = new Map<string, number>();
    members.forEach((shape, position) => {
      const { index, options } = shape.member;
      this.positions[index] = position;
      if (shape.kind !== 'single' || options.xml?.order === undefined) return;
      const key = childNames(shape).map(keyOf).join(' ');
      if (last.has(key)) this.next.set(last.get(key)!, index);
      last.set(key, index);
    });
  }

  isLater(index: number): boolean {
    return [...this.next.values()].includes(index);
  }

  /** Of the members that have the name of `first`, the nearest that comes after `previous`. */
  after(previous: number, first: number): number {
    let index = first;
    while (this.next.has(index) && this.positions[index]! <= (this.positions[previous] ?? -1))
      index = this.next.get(index)!;
    return index;
  }
}
