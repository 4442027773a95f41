import type { Plan, SchemaFile } from '@polywire/core/adapter';
import { library } from './library.js';
import { Printer } from './printer.js';
import type { Declaration, Home, ProtoField, ProtoMessage } from './syntax.js';

/** The file of the model, then those that it imports and protoc does not bring. */
export function protoFiles(root: ProtoMessage, plan: Plan): SchemaFile[] {
  const used = reachableFrom([root]);
  const own = used.filter(({ home }) => home === undefined);
  const printer = new Printer(own, plan);
  const name = printer.nameOf(root);
  const homes = homesOf(used).filter(({ comment }) => comment !== undefined);
  const main = fileOf(printer, `A document is one ${name}.`, undefined, homesOf(typesIn(own)), own);

  const others = homes.map((home): SchemaFile => {
    const declarations = reachableFrom(library).filter((declaration) => declaration.home === home);
    const imports = homesOf(typesIn(declarations)).filter((other) => other !== home);
    return {
      name: home.file,
      text: fileOf(new Printer(declarations, plan), home.comment!, home, imports, declarations),
    };
  });
  // On many file systems, Bcl.proto is bcl.proto.
  const stem = /^(bcl|polywire)/i.test(name) ? 'Document' : name;
  return [{ name: `${stem}.proto`, text: main }, ...others];
}

function fileOf(
  printer: Printer,
  comment: string,
  home: Home | undefined,
  imports: readonly Home[],
  declarations: readonly Declaration[],
): string {
  const blocks = [
    [`// ${comment}`, `syntax = "${printer.syntax}";`],
    home ? [`package ${home.package};`] : [],
    imports.map(({ file }) => `import "${file}";`).sort(),
    ...declarations.map((declaration) => printer.declaration(declaration)),
  ];
  return blocks.flatMap((lines) => (lines.length > 0 ? `${lines.join('\n')}\n` : [])).join('\n');
}

/** In the order of first mention, level by level. */
function reachableFrom(roots: readonly Declaration[]): Declaration[] {
  const found = new Set(roots);
  for (const declaration of found) for (const type of typesIn([declaration], true)) found.add(type);
  return [...found];
}

/** The types that the fields name. A group names none, but spells out its fields. */
function typesIn(declarations: readonly Declaration[], withGroups = false): Declaration[] {
  const typesOf = ({ type, group }: ProtoField): Declaration[] => {
    if (typeof type === 'string') return [];
    return group && type.home && !withGroups ? typesIn([type]) : [type];
  };
  return declarations.flatMap((declaration) =>
    declaration.kind === 'message' ? declaration.fields.toSorted((a, b) => a.number - b.number).flatMap(typesOf) : [],
  );
}

function homesOf(declarations: readonly Declaration[]): Home[] {
  return [...new Set(declarations.flatMap(({ home }) => home ?? []))];
}
