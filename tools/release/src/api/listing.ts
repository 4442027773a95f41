import { dirname, join, posix, resolve } from 'node:path';
import { format } from 'prettier';
import ts from 'typescript';
import type { Package } from '../workspace.js';

export interface Listing {
  readonly text: string;
  /** The declarations that have `any` in them. */
  readonly untyped: readonly string[];
}

type Section = readonly [title: string, declarations: readonly ts.Node[]];

/** What a package's built declarations promise, sorted and without comments. A package with no types has none. */
export async function listingOf({ folder, manifest }: Package): Promise<Listing | undefined> {
  const entries = Object.entries(manifest.exports ?? {}).flatMap(([path, target]) => {
    const types = typeof target === 'string' ? undefined : (target.import ?? target).types;
    return types === undefined ? [] : [{ name: posix.join(manifest.name, path), file: join(folder, types) }];
  });
  if (entries.length === 0) return undefined;

  const program = ts.createProgram(
    entries.map(({ file }) => file),
    { module: ts.ModuleKind.NodeNext, types: [], noLib: true },
  );
  const checker = program.getTypeChecker();
  const ownFiles = program
    .getSourceFiles()
    .filter(({ fileName }) => resolve(dirname(fileName)) === join(folder, 'dist'));
  const ownStatements = new Set<ts.Node>(ownFiles.flatMap((file) => [...file.statements]));

  function declarationsOf(symbol: ts.Symbol | undefined): ts.Node[] {
    const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    return (target?.declarations ?? []).map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node));
  }

  const sections: Section[] = entries.map(({ name, file }) => {
    const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)!)!);
    return [name, exported.flatMap(declarationsOf)];
  });
  sections.push(['Added to other packages', [...ownStatements].filter(isAugmentation)]);

  // A set also visits what is added during the loop.
  const reached = new Set(sections.flatMap(([, declarations]) => declarations));
  const listed = reached.size;
  for (const declaration of reached) {
    for (const name of descendantsOf(declaration).filter(ts.isIdentifier)) {
      for (const used of declarationsOf(checker.getSymbolAtLocation(name))) {
        if (ownStatements.has(used)) reached.add(used);
      }
    }
  }
  sections.push(['Not exported, but part of the signatures above', [...reached].slice(listed)]);

  const hasAny = (node: ts.Node): boolean => descendantsOf(node).some(({ kind }) => kind === ts.SyntaxKind.AnyKeyword);
  const texts = await Promise.all(sections.filter(([, declarations]) => declarations.length > 0).map(print));
  return { text: texts.join('\n'), untyped: [...reached].filter(hasAny).map(nameOf) };
}

const isAugmentation = (node: ts.Node): boolean => ts.isModuleDeclaration(node) && ts.isStringLiteral(node.name);

function descendantsOf(node: ts.Node): ts.Node[] {
  return [node, ...node.getChildren().flatMap(descendantsOf)];
}

function nameOf(node: ts.Node): string {
  const declaration = ts.isVariableStatement(node) ? node.declarationList.declarations[0] : node;
  return ts.getNameOfDeclaration(declaration as ts.Declaration)!.getText();
}

async function print([title, declarations]: Section): Promise<string> {
  const printer = ts.createPrinter({ removeComments: true });
  const code = declarations
    .toSorted((a, b) => nameOf(a).localeCompare(nameOf(b), 'en'))
    .map((node) => printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()))
    .join('\n\n')
    .replace(/^ +(private (?!constructor).*|#private;)\n/gm, '');
  const text = await format(code, { parser: 'typescript', printWidth: 120, singleQuote: true });
  return `// ${title}\n\n${text.replace(/^declare /gm, '')}`;
}
