import { type FieldDraft, isMutable, optional, type TypeDraft, unwrapped } from '../draft/draft.js';
import { expression } from '../draft/expression.js';
import type { Declarations } from './declarations.js';
import type { Member, Options, Shape, Value } from './description.js';
import type { Gaps, Place } from './gaps.js';
import { fromLibrary, isFreeForm } from './library.js';
import type { Types } from './types.js';
import { valueOf } from './values.js';
import { type BySerializer, isSame, merged, pruned, unnamed } from './variants.js';

/** How one serializer stores a member. */
export interface Stored {
  readonly type: TypeDraft;
  readonly options: Options;
}

/** A member with what each serializer says of it. */
export interface Source {
  readonly key: string;
  readonly initial: Value | undefined;
  readonly members: ReadonlyMap<Types, Member>;
  readonly place: Place;
}

export function storedOf({ key, initial, members, place }: Source, declarations: Declarations): BySerializer<Stored> {
  const omitsAsNull = [...members.values()].some((member) => member.default === null);
  const hasRest = [...members.values()].some(isRest);
  const startsNull = initial === null;
  return new Map(
    [...members].map(([types, member]) => {
      const { name } = types.serializer;
      // Entries that stand beside the members are there even where .NET has no dictionary for them.
      if (isRest(member)) return [name, { type: types.of(member.shape, place), options: member.options! }];
      const { conditional = false, computed = false } = member;
      const shape = hasRest ? asRecord(member.shape) : member.shape;
      let type = types.of({ ...shape, nullable: shape.nullable === true || omitsAsNull }, place);
      const isHidden = types.gapIn(shape) !== undefined;
      const isDynamic = isFreeForm(type);
      if (startsNull && !isDynamic && !isHidden && type.kind !== 'nullable')
        type = fromLibrary('notNull', { of: type });

      // Without a value to start from, the member is missing until a document has it. An array has no gaps for that.
      const lacksValue = isHidden || (isDynamic && initial !== null) || (computed && initial === undefined);
      const isOptional = conditional || (lacksValue && name !== 'msgpack' && !member.options?.required);
      const usual = isOptional ? undefined : valueOf(member.default, type, declarations);
      const { required, omitDefault, json, xml, ...others } = unnamed(member.options ?? {}, key);
      const canOmitNull = !isOptional && (isDynamic || type.kind === 'nullable' || startsNull);
      const options = {
        ...others,
        ...(member.pinned && { name: member.options!.name }),
        required: isOptional ? undefined : required,
        default: usual,
        omitDefault: usual === undefined ? undefined : omitDefault,
        json: { ...(json as Options), ...(canOmitNull ? {} : { omitNull: undefined }) },
        xml: { ...(xml as Options), elements: mixedElementsOf(type, xml) },
      };
      return [name, { type: optional(type, isOptional), options: pruned(options) }];
    }),
  );
}

/** One field for all serializers. One that a subclass declares again keeps the `inherited` type. */
export function fieldOf(
  { key, members, place }: Source,
  stored: BySerializer<Stored>,
  hidden: readonly string[],
  inherited: TypeDraft | undefined,
  gaps: Gaps,
): FieldDraft {
  const types = [...stored.values()].map((found) => found.type);
  const typed = types.filter((found) => unwrapped(found).kind !== 'dynamic');
  const type = inherited ?? typed.find(({ kind }) => kind === 'optional') ?? typed[0] ?? types[0]!;
  const all = [...stored].map(([name, own]): [string, Options] => {
    const valueType = unwrapped(own.type);
    if (!['dynamic', 'union'].includes(valueType.kind) && !isSame(outlineOf(own.type), outlineOf(type))) {
      gaps.warn(`In ${name}, a member holds another type than its property declares`, place);
    }
    return [name, own.options];
  });
  const { variants = {}, ...options } = merged(new Map(all), hidden) as { variants?: Record<string, Options> };
  for (const [name, own] of stored) {
    if (!isSame(own.type, type))
      variants[name] = { type: expression({ kind: 'type', type: own.type }), ...variants[name] };
    const usual = variants[name]?.default;
    if (isMutable(usual)) variants[name] = { ...variants[name], default: expression({ kind: 'lazy', value: usual }) };
  }
  const readonly = members.size > 0 && [...members.values()].every(({ computed }) => computed);
  return { key, type, readonly, options: pruned({ ...options, variants }) };
}

/** Where one serializer takes a dictionary for the rest, it is a record to the others too. */
function asRecord(shape: Shape): Shape {
  return shape.kind === 'map' ? { ...shape, kind: 'record', parts: shape.parts!.slice(1) } : shape;
}

function isRest({ options }: Member): boolean {
  return (options?.json as Options | undefined)?.rest === true;
}

/** Mixed content takes its table of elements from the field alone. */
function mixedElementsOf(type: TypeDraft, xml: unknown): unknown {
  const list = unwrapped(type);
  const isMixed = (xml as Options | undefined)?.text && list.kind === 'list' && list.of.kind === 'annotate';
  return isMixed ? (list.of as { options?: { xml?: Options } }).options?.xml?.elements : undefined;
}

/** What a type's values are, whatever their form and whether or not they may be null. */
function outlineOf(declared: TypeDraft): unknown {
  const type = unwrapped(declared);
  if (type.kind === 'imported') return type.staticType?.('') ?? type.name;
  if (type.kind === 'map') return [outlineOf(type.key), outlineOf(type.of)];
  if (type.kind === 'scalar' && type.name.startsWith('float')) return 'float';
  return 'of' in type ? [type.kind === 'set', outlineOf(type.of)] : type;
}
