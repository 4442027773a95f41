import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { javascript } from '@codemirror/lang-javascript';
import { json } from '@codemirror/lang-json';
import { xml } from '@codemirror/lang-xml';
import { yaml } from '@codemirror/lang-yaml';
import { StreamLanguage } from '@codemirror/language';
import { protobuf } from '@codemirror/legacy-modes/mode/protobuf';
import { setDiagnostics } from '@codemirror/lint';
import { searchKeymap } from '@codemirror/search';
import { Compartment, EditorState, type Extension } from '@codemirror/state';
import { Decoration, EditorView, keymap, lineNumbers, placeholder } from '@codemirror/view';
import type { Listing, Problem } from '../protocol.js';
import { element, find } from './dom.js';
import { theme } from './theme.js';

const languages = {
  xml: xml(),
  json: json(),
  yaml: yaml(),
  proto: StreamLanguage.define(protobuf),
  typescript: javascript({ typescript: true }),
  plain: [],
};
export type Language = keyof typeof languages;

/** A tag, a string or a word. */
const TOKEN = /^(<[^<>]*>|"(\\.|[^"\\])*"|<?\/?[\p{L}\d_:.+-]+|.)/u;

/** In a shadow root, CodeMirror needs no inline style element, which the page's policy forbids. */
function mount(host: HTMLElement): EditorView {
  return new EditorView({ parent: host.attachShadow({ mode: 'open' }) });
}

function basics(label: string): Extension {
  return [theme, keymap.of(searchKeymap), EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' })];
}

/** The editor of an input panel, with the line below it that states its problem. */
export class Editor {
  private readonly view: EditorView;
  private readonly language = new Compartment();
  private readonly extensions: Extension;
  private readonly message: HTMLElement;

  constructor(panel: HTMLElement, label: string, hint: string, onEdit: () => void) {
    this.view = mount(find('.editor', panel));
    this.message = find('.problem', panel);
    this.extensions = [
      basics(label),
      lineNumbers(),
      history(),
      placeholder(hint),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      this.language.of([]),
      // The page opens a dropped file. CodeMirror would insert it at the pointer.
      EditorView.domEventHandlers({ drop: ({ dataTransfer }) => Boolean(dataTransfer?.files.length) }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && onEdit()),
    ];
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  load(text: string): void {
    this.view.setState(EditorState.create({ doc: text, extensions: this.extensions }));
    this.view.scrollDOM.scrollTo(0, 0);
  }

  focus(): void {
    this.view.focus();
    this.view.dom.scrollIntoView({ block: 'nearest' });
  }

  highlight(language: Language): void {
    const wanted = languages[language];
    if (this.language.get(this.view.state) !== wanted)
      this.view.dispatch({ effects: this.language.reconfigure(wanted) });
  }

  /** States the problem, and underlines it if it is in this text. `open` shows the file that it is in. */
  report(problem: Problem | undefined, open?: () => void): void {
    const range = problem && !open ? this.rangeOf(problem) : undefined;
    const diagnostics = range ? [{ ...range, severity: 'error' as const, message: problem!.reason }] : [];
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
    if (problem === undefined) return this.message.replaceChildren();

    const reveal = (): void => {
      open?.();
      this.view.dispatch({ selection: { anchor: this.rangeOf(problem)?.from ?? 0 }, scrollIntoView: true });
      this.view.focus();
    };
    const place = placeOf(problem);
    this.message.replaceChildren(place && element('button', { textContent: place, onclick: reveal }), problem.reason);
    // Someone who is typing keeps their place.
    if (range && !this.view.hasFocus) this.scrollTo(range.from);
  }

  /** Scrolls the editor alone. CodeMirror's own way would move the page too. */
  private scrollTo(position: number): void {
    const { scrollDOM } = this.view;
    scrollDOM.scrollTop = this.view.lineBlockAt(position).top - scrollDOM.clientHeight / 3;
  }

  /** An error has only a start. It is taken to cover the token there. */
  private rangeOf({ line, column = 1 }: Problem): { from: number; to: number } | undefined {
    const { doc } = this.view.state;
    if (line === undefined) return undefined;
    const { from: start, to: end } = doc.line(Math.min(line, doc.lines));
    const from = Math.min(start + column - 1, end);
    const [token = ''] = TOKEN.exec(doc.sliceString(from, Math.min(end, from + 200))) ?? [];
    return token === '' ? { from: Math.max(start, from - 1), to: from } : { from, to: from + token.length };
  }
}

function placeOf({ file, line, column, offset, path }: Problem): string {
  const position = offset !== undefined ? `Byte ${offset}` : line && `Line ${line}${column ? `:${column}` : ''}`;
  return [file, position, path].filter(Boolean).join(' · ');
}

/** Shows a result. It can be selected and searched. */
export class Viewer {
  private readonly view: EditorView;
  private readonly marks = new Compartment();

  constructor(host: HTMLElement, label: string, language: Language) {
    this.view = mount(host);
    const fixed = [EditorState.readOnly.of(true), EditorView.editable.of(false)];
    this.view.setState(
      EditorState.create({ extensions: [basics(label), fixed, languages[language], this.marks.of([])] }),
    );
  }

  show({ text, marks }: Listing): void {
    const { doc } = this.view.state;
    if (text === doc.toString()) return;
    const ranges = marks.map(({ from, to, style }) => Decoration.mark({ class: style }).range(from, to));
    this.view.dispatch({
      changes: { from: 0, to: doc.length, insert: text },
      effects: this.marks.reconfigure(EditorView.decorations.of(Decoration.set(ranges))),
    });
  }
}
