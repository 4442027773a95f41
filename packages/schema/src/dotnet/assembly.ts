import { camelCase } from '../draft/names.js';
import type { AliasDraft, CodecDraft, Draft, TypeDraft } from '../draft/draft.js';
import { groupBy } from '../collections.js';
import { Classes } from './classes.js';
import { Declarations } from './declarations.js';
import type { Description, Options, Serializer } from './description.js';
import { Gaps } from './gaps.js';
import { Types } from './types.js';
import { keyOf, merged, pruned } from './variants.js';

/** The options of `fromAssembly`. */
export interface AssemblyOptions {
  /**
   * What to use where the form of a type is hidden, by the name of that type or of its converter: the name of a scalar,
   * such as `string`, or `MODULE#EXPORT`.
   */
  readonly map?: Readonly<Record<string, string>> | undefined;
}

/** The model of a .NET assembly, from the description that the command's helper prints. */
export function fromAssembly(text: string, { map = {} }: AssemblyOptions = {}): Draft {
  const description = JSON.parse(text) as Description;
  const gaps = new Gaps(map);
  const declarations = new Declarations(description, gaps.importedNames);
  const types = description.serializers.map((serializer) => new Types(serializer, declarations, gaps));
  new Classes(declarations, types, gaps).fill();

  const aliases: AliasDraft[] = [];
  const roots = description.roots.flatMap((id) => {
    const declared = declarations.of(id);
    const own = declared === undefined ? aliasesOf(id, declarations, types) : [];
    aliases.push(...own);
    reportRoot(id, types, gaps);
    return declared?.name ?? own.map(({ name }) => name);
  });
  return {
    roots,
    declarations: [...declarations.all(), ...aliases],
    codecs: description.serializers.flatMap(codecsOf),
    warnings: [...description.warnings, ...gaps.finish()],
  };
}

/** A root that is no class, such as a list. Serializers that disagree on its type each get a name of their own. */
function aliasesOf(id: string, declarations: Declarations, all: readonly Types[]): AliasDraft[] {
  const { names, doc } = declarations.description.types[id]!;
  const found = all.flatMap((types) => {
    const shape = types.serializer.roots[id];
    if (shape === undefined || (shape.kind === 'named' && !types.serializer.contracts[id])) return [];
    const remarks: string[] = [];
    const type = types.of({ ...shape, nullable: false }, { name: names[0]!, remarks });
    return [{ serializer: types.serializer.name, type, doc: [doc, ...remarks].filter(Boolean).join('\n\n') }];
  });
  // The options of different formats do not get in each other's way.
  const groups = groupBy(found, ({ type }) => keyOf('of' in type ? { ...type, options: undefined } : type));
  return [...groups.values()].map((group, index) => {
    const { serializer, type, doc } = group[0]!;
    const options = pruned({
      ...merged(new Map(group.map((own) => [own.serializer, optionsOf(own.type)]))),
      variants: undefined,
    });
    const name = declarations.claim(index === 0 ? names : [`${names[0]} for ${serializer}`]);
    return {
      kind: 'alias',
      name,
      doc,
      type: Object.keys(options).length > 0 ? ({ ...type, options } as TypeDraft) : type,
    };
  });
}

function optionsOf(type: TypeDraft): Options {
  return 'of' in type && 'options' in type ? { ...type.options } : {};
}

/** Reports the serializers that have no use for a root, where the user would expect them to. */
function reportRoot(id: string, all: readonly Types[], gaps: Gaps): void {
  const isTaken = all.some(({ serializer }) => serializer.roots[id] && !serializer.refused[id]);
  for (const { serializer } of all) {
    const refusal = serializer.refused[id];
    if (refusal && (refusal.marked || !isTaken))
      gaps.warn(`In ${serializer.name}, ${id} is left out: ${refusal.reason}`);
  }
}

function codecsOf({ name, codecs }: Serializer): CodecDraft[] {
  return Object.entries(codecs)
    .filter(([, options]) => Object.keys(options).length > 0)
    .map(([format, options], index) => ({
      name: camelCase(`${name} ${index > 0 ? format : ''} options`),
      format,
      options,
    }));
}
