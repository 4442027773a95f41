import { type Call, type EnumNode, hasIdentity, type Hierarchy, type Plan } from '@polywire/core/adapter';
import { messagesOf } from '../mapping/messages.js';
import type { Field, LevelMessage, MapField, MemberField, RootShape, ScalarShape, Shape } from '../mapping/shapes.js';
import { defaultOf } from './defaults.js';
import { dynamicValue, googleValue, sentinels, scalarType } from './library.js';
import { capitalized, type Declaration, message, type ProtoField, type ProtoMessage } from './syntax.js';

/** Turns the shapes of a model into messages and enums. */
export class Declarations {
  private readonly byKey = new Map<string, Declaration>();
  private readonly serials = new Map<object, number>();
  private readonly outermost = new Map<Hierarchy, ProtoMessage>();

  constructor(
    private readonly plan: Plan,
    private readonly call: Call,
  ) {}

  root({ message: shape, nullSentinel }: RootShape): ProtoMessage {
    // The root is always a message of the main file.
    if (shape.kind === 'dynamic') return message(dynamicValue.name, dynamicValue.fields);
    const root = this.typeOf(shape) as ProtoMessage;
    if (nullSentinel) allowSentinels(root);
    return root;
  }

  private typeOf(shape: Shape): ProtoField['type'] {
    switch (shape.kind) {
      case 'scalar':
        return shape.enum && isClosed(shape.enum) ? this.enumOf(shape.enum) : scalarType(shape);
      case 'dynamic':
        return shape.conformant ? googleValue : dynamicValue;
      case 'object': {
        const outermost = this.hierarchy(shape.node.hierarchy);
        if (hasIdentity(shape.node)) allowSentinels(outermost);
        return outermost;
      }
      case 'box': {
        const isSingle = shape.field.kind === 'single';
        const fields = this.fieldsOf(isSingle ? 'value' : 'items', shape.field);
        const label = labelOf(fields[0]!);
        return this.shared(message(isSingle ? `${label}Value` : label, fields));
      }
      case 'tuple':
        return this.shared(
          message('Tuple', distinct(shape.fields.flatMap((field) => this.fieldsOf(`Item${field.number}`, field)))),
        );
      case 'union': {
        const branches = shape.fields.flatMap((field) => this.fieldsOf('', field));
        const fields = branches.map((field) => ({ ...field, name: `as${labelOf(field)}`, oneof: 'value' }));
        return this.shared(message(branches.map(labelOf).join('Or'), fields));
      }
    }
  }

  /** The field, and after it that of the sentinels if it needs any. */
  private fieldsOf(name: string, field: Field): ProtoField[] {
    const own = { name, number: field.number, ...this.contentOf(field) };
    return hasSentinels(field) ? [own, sentinels] : [own];
  }

  private contentOf(field: Field): Omit<ProtoField, 'name' | 'number'> {
    if (field.kind === 'map') return this.map(field);
    const shape = field.kind === 'list' ? field.item : field.shape;
    const type = this.typeOf(shape);
    const comment = shape.kind === 'scalar' && typeof type === 'string' ? meaningOf(shape) : undefined;
    const common = { type, group: shape.group, comment };
    if (field.kind === 'single') return { ...common, label: field.absence === 'empty' ? undefined : 'optional' };
    const packs = typeof type === 'string' ? type !== 'string' && type !== 'bytes' : type.kind === 'enum';
    return { ...common, label: 'repeated', packed: packs ? field.packed !== 'never' : undefined };
  }

  /** `map<,>` where its rules allow, and otherwise the entries that it stands for. */
  private map(field: MapField): Omit<ProtoField, 'name' | 'number'> {
    const fields = distinct([...this.fieldsOf('key', field.key), ...this.fieldsOf('value', field.value)]);
    const [key, value] = fields as [ProtoField, ProtoField];
    const isPlain = fields.length === 2 && fields.every((part) => !part.label && !part.key && !part.group);
    if (isPlain && !field.group && typeof key.type === 'string' && !/float|double|bytes/.test(key.type)) {
      return { key: key.type, type: value.type, comment: value.comment };
    }
    const type = this.shared(message(`${labelOf(key)}${labelOf(value)}Pair`, fields));
    return { type, label: 'repeated', group: field.group };
  }

  /** As in protobuf-net, a value of any class is the message of its root class, which includes those of its subtypes. */
  private hierarchy(hierarchy: Hierarchy): ProtoMessage {
    const known = this.outermost.get(hierarchy);
    if (known !== undefined) return known;
    const { declared, layouts, fallback } = hierarchy;
    const messages = messagesOf(hierarchy);
    const chains = [...layouts, ...(fallback ? [fallback] : [])].map((layout) => messages.of(layout));
    const unfilled: [ProtoMessage, LevelMessage][] = [];

    const messageOf = (part: LevelMessage | undefined): ProtoMessage => {
      const type = part?.level ?? messages.outermost;
      // One include cannot hold both Box<int> and Box<string>, so each gets its own message for their common base.
      const key = type.typeArguments.length < declared.typeArguments.length ? `${type.key} ${declared.key}` : type.key;
      if (!this.byKey.has(key)) {
        const made = message(type.name);
        this.byKey.set(key, made);
        if (part !== undefined) unfilled.push([made, part]);
      }
      return this.byKey.get(key) as ProtoMessage;
    };

    const outermost = messageOf(chains[0]?.[0]);
    this.outermost.set(hierarchy, outermost);
    for (const chain of chains) {
      chain.slice(1).reduce((base, part) => this.include(base, part, messageOf(part)), outermost);
    }
    for (const [made, { members }] of unfilled) {
      for (const field of members.flatMap((member) => this.member(member))) this.add(made, field);
    }
    return outermost;
  }

  private include(base: ProtoMessage, { include, group }: LevelMessage, type: ProtoMessage): ProtoMessage {
    this.add(base, { name: type.name, number: include, type, group, oneof: 'subtype' });
    return type;
  }

  /** Each hierarchy is free of clashes, but two of them may share a message. */
  private add({ name, fields }: ProtoMessage, field: ProtoField): void {
    const rival = fields.find(({ number }) => number === field.number);
    if (rival === undefined) fields.push(field);
    else if (rival.type !== field.type || rival.oneof !== field.oneof) {
      this.plan.fault(`${name}: ${rival.name} and ${field.name} both have the id ${field.number}, in one message`);
    }
  }

  private member(shape: MemberField): ProtoField[] {
    const { member, field, oneof } = shape;
    const [own, ...rest] = this.fieldsOf(member.name, field) as [ProtoField, ...ProtoField[]];
    const literal = defaultOf(shape, this.call);
    const notes = [
      own.comment,
      member.required && 'required',
      member.version !== undefined && `version ${member.version}`,
      member.hasDefault && literal === undefined && 'has a default in the model',
    ];
    return [{ ...own, oneof, default: literal, comment: notes.filter(Boolean).join('; ') }, ...rest];
  }

  private enumOf({ name = 'Enum', entries }: EnumNode): Declaration {
    const values = entries.map((entry) => [entry.name, Number(entry.integer)] as const);
    return this.shared({ kind: 'enum', name, values });
  }

  /** Declarations that say the same are one. */
  private shared<D extends Declaration>(declaration: D): D {
    const key = JSON.stringify(declaration, (name, value: unknown) => {
      if (name !== 'type' || typeof value === 'string') return value;
      if (!this.serials.has(value as object)) this.serials.set(value as object, this.serials.size);
      return this.serials.get(value as object);
    });
    if (!this.byKey.has(key)) this.byKey.set(key, declaration);
    return this.byKey.get(key) as D;
  }
}

function distinct(fields: readonly ProtoField[]): ProtoField[] {
  return [...new Set(fields)].sort((a, b) => a.number - b.number);
}

function allowSentinels({ fields }: ProtoMessage): void {
  if (!fields.includes(sentinels)) fields.push(sentinels);
}

/** Whether the field has values that only a sentinel can tell. */
function hasSentinels(field: Field): boolean {
  const hasNull = field.nullable && field.absence !== 'null';
  if (field.kind === 'single') return hasNull && !field.writesNull;
  if (hasNull) return true;
  if (hasIdentity(field.node) || (field.kind === 'list' && field.nullSentinels)) return true;
  return field.absence !== 'empty' && !(field.kind === 'list' && field.packed === 'unless-single');
}

/** Whether a protobuf enum, which has 32 bits and a name for each value, can be this one. */
function isClosed({ integer, entries, flags, open }: EnumNode): boolean {
  const fits = entries.every((entry) => Number(entry.integer) === (Number(entry.integer) | 0));
  return integer !== undefined && fits && !flags && !open;
}

/** What the type of the field does not say. */
function meaningOf({ enum: node, name, type }: ScalarShape): string | undefined {
  if (node === undefined) return type === name || /^(boolean|float\d+|u?int(32|64))$/.test(name) ? undefined : name;
  const values = node.entries.map((entry) => JSON.stringify(entry.name) + (node.integer ? ` = ${entry.integer}` : ''));
  return `${node.flags ? 'flags' : node.open ? 'known' : 'one of'}: ${values.join(', ')}`;
}

function labelOf({ type, label, key }: ProtoField): string {
  const name = capitalized(typeof type === 'string' ? type : type.name);
  return key ? `${name}Map` : label === 'repeated' ? `${name}List` : name;
}
