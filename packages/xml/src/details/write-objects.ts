import { PolywireError } from '@polywire/core';
import { itemsWriter, type ListNode, type WriteStep } from '@polywire/core/adapter';
import { isElement } from '../dynamic/element.js';
import { inlineContentOf, wildcardOf } from '../mapping/members.js';
import { XSI_NIL, XSI_TYPE } from '../mapping/names.js';
import type { LayoutShape, MemberShape, TextContent } from '../mapping/shapes.js';
import type { NameCheck } from '../write/collections.js';
import type { Writer, XmlOutput } from '../write/output.js';
import { textFormatter, writeFreeForm } from '../write/slots.js';
import { type Details, NIL, POSITION, spellingKey } from './keys.js';
import { spellingOf } from './spelling.js';
import { bindBareName, writeAttributes, writeDeclarations, Writing } from './writing.js';

type Step = WriteStep<XmlOutput>;

/** What an object with details adds to the steps that write its members. */
export class DetailedSteps {
  private readonly wildcard: MemberShape | undefined;

  constructor(
    private readonly shape: LayoutShape,
    private readonly checkName: NameCheck,
  ) {
    this.wildcard = wildcardOf(shape.members);
  }

  /** The steps up to the content. */
  around(attributes: readonly Step[]): Step[] {
    const { layout, members, details } = this.shape;
    const prefixes = layout.levels.findLast(({ options }) => options.xml?.prefixes)?.options.xml!.prefixes;
    const taken = members.flatMap((member) => (member.kind === 'attribute' ? [member.name] : []));
    const begin: Step = (output) => {
      output.writer.shareNamespaces(prefixes);
      output.writing = new Writing(output.writing, output.writer.depth);
    };
    const write: Writer = ({ writing, writer, type }, value) => {
      writing!.take(value as Details);
      writeDeclarations(writer, writing!.own);
      writeAttributes(writer, writing!.own, type === undefined ? taken : [...taken, XSI_TYPE]);
    };
    // A QName may change the default namespace, by which `xsi:type` is spelled.
    const hasQName = members.some((member) => inlineContentOf(member)?.options.dataType === 'QName');
    return [
      begin,
      { member: details!.member, write },
      ...(hasQName ? [...attributes, writeType] : [writeType, ...attributes]),
      ...(this.wildcard ? [this.gathering(this.wildcard)] : []),
    ];
  }

  /** The step of a member, given its usual writer. */
  of(shape: MemberShape, write: Writer): Step {
    const { member } = shape;
    if (shape === this.wildcard) return ({ writing }) => writing!.writeWaiting((position) => position === undefined);
    const content = inlineContentOf(shape);
    if (content !== undefined) return { member, write: inlineWriter(shape, content, write) };
    return {
      member,
      write(output, value) {
        output.writing!.member = member.name;
        output.writing!.count = 0;
        write(output, value);
      },
    };
  }

  readonly end: Step = (output) => {
    const writing = output.writing!;
    writing.writeWaiting(() => true);
    if (writing.own?.has(NIL) && !output.writer.isEmpty) {
      throw new PolywireError('invalid-value', `The element has content, but its details say nil. Delete ${NIL} there`);
    }
    output.writing = writing.outer;
  };

  /** The elements of a wildcard may belong before those of earlier members. */
  private gathering({ member }: MemberShape): Step {
    const gather = itemsWriter<XmlOutput>(member.node as ListNode, (output, element) => {
      const { waiting } = output.writing!;
      const noted = output.writing!.detailsOf(member.name, waiting.length)?.get(POSITION);
      if (!isElement(element)) return writeFreeForm(output, element);
      if (noted === undefined) this.checkName({ local: element.name, namespace: element.namespace ?? '' });
      waiting.push({
        position: noted === undefined ? noted : Number(noted),
        write: () => writeFreeForm(output, element),
      });
    });
    return {
      member,
      write: (output, items) => (gather(output, items as unknown[]), void output.writing!.waiting.reverse()),
    };
  }
}

function writeType(output: XmlOutput): void {
  const { writer, type } = output;
  if (type !== undefined) writer.attribute(XSI_TYPE, writer.qualify(type));
  output.type = undefined;
}

/** An attribute, or the object's own text, as it was spelled. */
function inlineWriter(shape: MemberShape, content: TextContent, usual: Writer): Writer {
  const format = textFormatter(content);
  const { choose } = spellingOf(content);
  const isQName = content.options.dataType === 'QName';
  const key = spellingKey(shape);
  return (output, value) => {
    const { writer } = output;
    const { own } = output.writing!;
    if (value === null && shape.kind !== 'attribute')
      return own?.has(NIL) ? undefined : writer.attribute(XSI_NIL, 'true');
    if (value === null || !(isQName || own?.has(key))) return usual(output, value);
    const written = format(value, output);
    const text = choose(own?.get(key), written, output) ?? written;
    if (isQName) bindBareName(writer, text, own);
    if (shape.kind === 'attribute') writer.attribute(shape.name, text);
    else writer.text(text);
  };
}
