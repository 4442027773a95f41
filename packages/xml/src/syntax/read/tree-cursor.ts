import { detached } from '@polywire/core/adapter';
import { decodeAttribute, decodeContent } from '../grammar/character-data.js';
import { spaceEnd } from '../grammar/source.js';
import type { XmlName } from '../names.js';
import { BaseCursor } from './base-cursor.js';
import { cdataOf, checkTags, elementOf, parseTree, rawTextOf, type TreeElement, type TreeNode } from './tree.js';

interface Frame {
  readonly children: readonly TreeNode[];
  readonly end: number;
  next: number;
}

/** Reads a tree built by fast-xml-parser. The tree has no places for text, so faults in text point at the last tag. */
export class TreeCursor extends BaseCursor {
  /** The document, then each open element. */
  private readonly frames: Frame[] = [
    { children: parseTree(this.source, this.rootStart, this.maxDepth), end: this.source.text.length, next: 0 },
  ];
  private readonly atTag = (): number => this.tagStart;

  nextChild(expected?: XmlName): boolean {
    if (this.depth === 0 && this.index !== this.rootStart) return false;
    const text = this.characters();
    if (spaceEnd(text, 0) < text.length) throw this.strayText(text, this.tagStart);
    const frame = this.frames[this.depth]!;
    const node = frame.children[frame.next++];
    if (node) {
      this.enterElement(elementOf(node)!, expected);
      return true;
    }
    if (this.depth === 0) throw this.source.expected('the root element', this.rootStart);
    this.index = frame.end;
    this.tagStart = this.source.text.lastIndexOf('<', frame.end - 1);
    this.leave();
    return false;
  }

  characters(): string {
    const frame = this.frames[this.depth]!;
    let value = '';
    for (let node; (node = frame.children[frame.next]) && !elementOf(node); frame.next++) {
      const raw = rawTextOf(node);
      value += raw === undefined ? (cdataOf(node) ?? '') : decodeContent(this.source, raw, this.atTag);
    }
    return detached(value);
  }

  protected reenter(tagStart: number): void {
    const frame = this.frames[this.depth]!;
    let element;
    do element = elementOf(frame.children[--frame.next]!);
    while (element?.start !== tagStart);
    frame.next++;
    this.enterElement(element, undefined);
  }

  private enterElement(element: TreeElement, expected: XmlName | undefined): void {
    const { source } = this;
    const { name, attributes, children, start, end } = element;
    this.tagStart = start;
    if (attributes.length > source.limits.members) throw source.exceeded('members', start);
    checkTags(source, element);
    const raw = attributes.map(([name, value]) => ({
      name: detached(name),
      value: detached(decodeAttribute(source, value, this.atTag)),
    }));
    this.enter(detached(name), raw, expected);
    this.frames[this.depth] = { children, end, next: 0 };
  }
}
