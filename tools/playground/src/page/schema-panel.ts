import { type SchemaKind, schemaKinds, syntaxOf } from '../detect.js';
import type { Job, Outcome, Problem, SourceFile } from '../protocol.js';
import { automatic, find, setChoices } from './dom.js';
import { Editor } from './editor.js';
import { pickFiles } from './files.js';

const HINT = `Paste or drop an XSD, a .proto file, OpenAPI, or a sample in XML or JSON.
Without one, the classes are inferred from the document.`;
const BLANK: SourceFile = { name: 'untitled', text: '' };

/** The files that the model comes from. The editor shows one at a time. */
export class SchemaPanel {
  readonly element = find('#schema');
  private readonly kind = find<HTMLSelectElement>('[name=kind]', this.element);
  private readonly file = find<HTMLSelectElement>('[name=file]', this.element);
  private readonly remove = find('.remove', this.element);
  private readonly editor: Editor;
  /** By name. The text of the file on show is in the editor. */
  private texts = new Map<string, string>();
  private shown = BLANK.name;
  private outcome: Outcome = {};

  constructor(private readonly onChange: () => void) {
    this.editor = new Editor(this.element, 'Schema', HINT, onChange);
    this.kind.onchange = onChange;
    this.file.onchange = () => this.switchTo(this.file.value);
    this.remove.onclick = () => this.load(this.files.filter(({ name }) => name !== this.shown));
    find('.add', this.element).onclick = async () => {
      const added = await pickFiles(true);
      this.load([...this.files.filter(({ text }) => text !== ''), ...added]);
    };
  }

  get files(): SourceFile[] {
    this.texts.set(this.shown, this.editor.text);
    return Array.from(this.texts, ([name, text]) => ({ name, text }));
  }

  get job(): Pick<Job, 'schemas' | 'kind'> {
    return { schemas: this.files, kind: (this.kind.value || undefined) as SchemaKind | undefined };
  }

  load(files: readonly SourceFile[]): void {
    this.texts = new Map((files.length > 0 ? files : [BLANK]).map(({ name, text }) => [name, text]));
    setChoices(this.file, [...this.texts.keys()]);
    this.remove.textContent = this.texts.size > 1 ? 'Remove file' : 'Clear';
    this.kind.value = '';
    this.outcome = {};
    this.display(this.file.value);
    this.onChange();
  }

  show(outcome: Outcome): void {
    this.outcome = outcome;
    const { kind, schemaProblem } = outcome;
    setChoices(this.kind, [
      automatic(this.kind.value ? undefined : kind && schemaKinds[kind]),
      ...Object.entries(schemaKinds),
    ]);
    this.editor.highlight(syntaxOf(this.editor.text) ?? (kind === 'proto' ? 'proto' : 'yaml'));
    this.report(schemaProblem);
  }

  private report(problem: Problem | undefined): void {
    const file = problem?.file ?? this.shown;
    if (file !== this.shown) this.editor.report(problem, () => this.switchTo(file));
    else this.editor.report(problem && this.texts.size === 1 ? { ...problem, file: undefined } : problem);
  }

  private switchTo(name: string): void {
    this.texts.set(this.shown, this.editor.text);
    this.display(name);
  }

  private display(name: string): void {
    this.shown = this.file.value = name;
    this.editor.load(this.texts.get(name)!);
    this.show(this.outcome);
  }
}
