import { type ClassDraft, type Declaration, lineage, type TypeDraft } from '../draft/draft.js';

/** Enums and interfaces, then each class after its base and, unless they form a cycle, after the classes it holds; then aliases. */
export function inDefinitionOrder(declarations: readonly Declaration[]): Declaration[] {
  const own = new Set(declarations);
  const done = new Set<ClassDraft>();
  const waiting = new Set<ClassDraft>();

  function visit(type: ClassDraft): void {
    if (!own.has(type) || done.has(type) || lineage(type).some((level) => waiting.has(level))) return;
    if (type.base) visit(type.base);
    if (done.has(type)) return;
    waiting.add(type);
    for (const field of type.fields) classesIn(field.type).forEach(visit);
    waiting.delete(type);
    done.add(type);
  }

  for (const declaration of declarations) if (declaration.kind === 'class') visit(declaration);
  const ofKind = (wanted: string): Declaration[] => declarations.filter(({ kind }) => kind === wanted);
  return [...ofKind('enum'), ...ofKind('interface'), ...done, ...ofKind('alias')];
}

function classesIn(type: TypeDraft): ClassDraft[] {
  if (type.kind === 'class') return [type];
  if ('types' in type) return type.types.flatMap(classesIn);
  return 'of' in type && type.of ? classesIn(type.of) : [];
}
