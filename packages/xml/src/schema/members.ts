import { PolywireError } from '@polywire/core';
import { type Call, type Member, storedDefaultOf, unknownPolicyOf } from '@polywire/core/adapter';
import { takesText } from '../mapping/members.js';
import { keyOf } from '../mapping/names.js';
import type { LayoutShape, MemberShape, TextContent } from '../mapping/shapes.js';
import { escapeAttribute, XSI_NAMESPACE } from '../syntax/index.js';
import { XmlOutput } from '../write/output.js';
import { textFormatter } from '../write/slots.js';
import { ANY_TYPE, type TypeRef } from './components.js';
import type { Contents } from './contents.js';
import { ANYTHING, type Attribute, type Element, type Particle } from './particles.js';
import { simpleType } from './simple-types.js';

/** What some members put into the element of their object. */
export interface Body {
  readonly attributes: Attribute[];
  readonly particles: Particle[];
  anyAttributes: boolean;
  /** The type of the element's text, or `true` where there is text that no type describes. */
  text: TypeRef | boolean;
}

export function emptyBody(): Body {
  return { attributes: [], particles: [], anyAttributes: false, text: false };
}

/** Whether the element may hold what no member describes, and at any place. */
export function isOpen({ layout, custom }: LayoutShape): boolean {
  return custom !== undefined || unknownPolicyOf(layout) !== 'error';
}

/** `namespace` is that of the type which gets the body. */
export function bodyOf(contents: Contents, members: readonly MemberShape[], namespace: string): Body {
  const body = emptyBody();
  for (const shape of members) {
    const { member, nulls } = shape;
    const optional =
      member.optional || (member.hasDefault && !member.required) || (member.node.nullable && nulls === 'omit');
    const typeOf = (content: TextContent, local: string): TypeRef =>
      simpleType(contents.components, content, { local, namespace });

    // A schema need not, and may not, declare these.
    if (shape.kind === 'details' || (shape.kind === 'attribute' && shape.name.namespace === XSI_NAMESPACE)) continue;
    if (shape.kind === 'any-attributes') {
      body.anyAttributes = true;
    } else if (shape.kind === 'attribute') {
      const { name, content } = shape;
      const value =
        member.version === undefined
          ? { default: optional ? defaultOf(member, content, contents.call) : undefined }
          : { fixed: String(member.version) };
      body.attributes.push({ name, type: typeOf(content, name.local), required: !optional, ...value });
    } else if (shape.kind === 'unwrapped') {
      // Text may be all that a mixed list holds.
      const mayBeEmpty = optional || !member.required || takesText(shape);
      body.particles.push({ ...contents.items(shape.content), optional: mayBeEmpty });
      body.text ||= takesText(shape);
    } else if (shape.slot.kind === 'text') {
      const type = typeOf(shape.slot.content, 'Text');
      body.text = optional && type !== 'xs:string' ? true : type;
    } else {
      body.particles.push(contents.particle(shape.slot, optional, nulls === 'nil'));
    }
  }
  return body;
}

/** One body that accepts each of several: what all begin with, and then the rest in any order and number. */
export function merged(bodies: readonly Body[]): Body {
  const [first = emptyBody()] = bodies;
  const allHave = (part: (body: Body) => unknown): boolean =>
    bodies.every((body) => JSON.stringify(part(body)) === JSON.stringify(part(first)));
  const differing = first.particles.findIndex((_, i) => !allHave(({ particles }) => particles[i]));
  const common = differing < 0 ? first.particles : first.particles.slice(0, differing);
  const rest = bodies.flatMap(({ particles }) => particles.slice(common.length));
  const elements = rest.some((particle) => particle.elements === undefined)
    ? undefined
    : byName(rest.flatMap((particle) => particle.elements!)).map(widestElement);
  return {
    attributes: byName(bodies.flatMap(({ attributes }) => attributes)).map((all) =>
      widestAttribute(all, bodies.length),
    ),
    particles: rest.length === 0 ? common : [...common, { ...ANYTHING, elements }],
    anyAttributes: bodies.some(({ anyAttributes }) => anyAttributes),
    text: allHave(({ text }) => text) ? first.text : true,
  };
}

function byName<T extends Element | Attribute>(all: readonly T[]): T[][] {
  const groups = new Map<string, T[]>();
  for (const one of all) groups.set(keyOf(one.name), [...(groups.get(keyOf(one.name)) ?? []), one]);
  return [...groups.values()];
}

function widestElement(all: readonly Element[]): Element {
  const { name, type } = all[0]!;
  return {
    name,
    type: all.every((one) => one.type === type) ? type : ANY_TYPE,
    nillable: all.some((one) => one.nillable),
  };
}

function widestAttribute(all: readonly Attribute[], bodyCount: number): Attribute {
  const { name, type } = all[0]!;
  const required = all.length === bodyCount && all.every((one) => one.required);
  return { name, type: all.every((one) => one.type === type) ? type : 'xs:string', required };
}

function defaultOf(member: Member, content: TextContent, call: Call): string | undefined {
  const stored = storedDefaultOf(member, call) ?? undefined;
  if (stored === undefined) return undefined;
  try {
    const text = textFormatter(content)(stored, new XmlOutput(call, {}));
    escapeAttribute(text, false);
    return text;
  } catch (error) {
    // XML cannot hold every string.
    if (error instanceof PolywireError) return undefined;
    throw error;
  }
}
