import { syntaxOf } from '../detect.js';
import { dialectsOf, type FormatName, formatNames, formats } from '../formats.js';
import type { Job, Outcome, SourceFile } from '../protocol.js';
import { automatic, find, setChoices } from './dom.js';
import { Editor } from './editor.js';
import { pickFiles } from './files.js';

const HINT = 'Paste or drop a document: XML, JSON, or a binary one as a file or in hex.';
export const NO_DOCUMENT: SourceFile = { name: 'document', text: '' };

type Reading = Pick<Job, 'format' | 'dialect' | 'type'>;

/** The document, and how to read it. */
export class DocumentPanel {
  readonly element = find('#document');
  private readonly format = find<HTMLSelectElement>('[name=format]', this.element);
  private readonly dialect = find<HTMLSelectElement>('[name=dialect]', this.element);
  private readonly type = find<HTMLSelectElement>('[name=type]', this.element);
  private readonly ignore = find<HTMLInputElement>('[name=ignore]', this.element);
  private readonly editor: Editor;
  private name = NO_DOCUMENT.name;

  constructor(private readonly onChange: () => void) {
    this.editor = new Editor(this.element, 'Document', HINT, onChange);
    for (const control of [this.format, this.dialect, this.type, this.ignore]) control.onchange = onChange;
    find('.clear', this.element).onclick = () => this.load(NO_DOCUMENT);
    find('.open', this.element).onclick = async () => (await pickFiles(false)).forEach((file) => this.load(file));
    this.offerFormats(undefined);
    this.offerTypes([], undefined);
  }

  get job(): Pick<Job, 'document' | 'ignoreUnknown'> & Reading {
    return {
      document: { name: this.name, text: this.editor.text },
      format: (this.format.value || undefined) as FormatName | undefined,
      dialect: this.dialect.value || undefined,
      type: this.type.value || undefined,
      ignoreUnknown: this.ignore.checked,
    };
  }

  load({ name, text }: SourceFile, { format, dialect, type }: Reading = {}): void {
    this.name = name;
    this.editor.load(text);
    this.editor.report(undefined);
    this.format.value = format ?? '';
    this.type.value = type ?? '';
    this.ignore.checked = false;
    this.dialect.replaceChildren();
    this.offerFormats(format);
    if (dialect !== undefined) this.dialect.value = dialect;
    this.onChange();
  }

  focus(): void {
    this.editor.focus();
  }

  show({ format, types, type, documentProblem }: Outcome): void {
    this.offerFormats(format);
    // A choice outlasts a passing error in the schema.
    if (types !== undefined) this.offerTypes(types, type);
    this.editor.highlight(syntaxOf(this.editor.text) ?? 'plain');
    this.editor.report(documentProblem && { ...documentProblem, file: undefined });
  }

  private offerFormats(used: FormatName | undefined): void {
    const all = formatNames.map((name) => [name, formats[name].title] as const);
    setChoices(this.format, [automatic(used && !this.format.value ? formats[used].title : undefined), ...all]);
    setChoices(this.dialect, used ? dialectsOf(used) : []);
    this.dialect.parentElement!.hidden = this.dialect.length === 0;
  }

  private offerTypes(types: readonly string[], used: string | undefined): void {
    setChoices(this.type, [
      automatic(this.type.value ? undefined : used),
      ...types,
      ...types.map((name) => `${name}[]`),
    ]);
  }
}
