import { toHex } from '../hex.js';
import type { Result } from '../protocol.js';
import { element, find, fromTemplate, notify } from './dom.js';
import { type Language, Viewer } from './editor.js';
import { download } from './files.js';

interface CardOptions {
  readonly id: string;
  readonly title: string;
  readonly fileName: string;
  readonly language: Language;
  readonly isBinary?: boolean;
}

/** One result, with its buttons. */
export class Card {
  readonly element = fromTemplate('card');
  private readonly viewer: Viewer;
  private result: Result | undefined;

  constructor(
    parent: HTMLElement,
    private readonly options: CardOptions,
  ) {
    const { id, title, fileName, language } = options;
    parent.append(Object.assign(this.element, { id, ariaLabel: title }));
    this.part('h2').textContent = title;
    for (const button of this.element.querySelectorAll('button'))
      button.ariaLabel = `${button.textContent.trim() || button.title} ${title}`;
    this.viewer = new Viewer(this.part('.editor'), title, language);
    this.part('.copy').onclick = () => this.copy();
    this.part('.expand').onclick = () => this.toggleSize();
    this.part('.download').onclick = () => download(this.result!.content, fileName);
  }

  part<E extends HTMLElement = HTMLElement>(selector: string): E {
    return find<E>(selector, this.element);
  }

  /** Shows the result, or why there is none. */
  show(content: Result | string): void {
    const result = (this.result = typeof content === 'string' ? undefined : content);
    Object.assign(this.part('.absent'), { hidden: result !== undefined, textContent: result ? '' : content });
    this.part('.cut').hidden = !result?.preview.isCut;
    for (const button of this.element.querySelectorAll<HTMLButtonElement>('button:not(.expand)'))
      button.disabled = result === undefined;
    if (result) this.viewer.show(result.preview);
  }

  warn(warnings: readonly string[]): void {
    this.part('.warnings').hidden = warnings.length === 0;
    this.part('summary').textContent = `${warnings.length} warning${warnings.length === 1 ? '' : 's'}`;
    this.part('.warnings ul').replaceChildren(...warnings.map((textContent) => element('li', { textContent })));
  }

  /** The whole result, in hex if it is binary. */
  async text(): Promise<string> {
    const { content } = this.result!;
    return this.options.isBinary ? toHex(new Uint8Array(await content.arrayBuffer())) : content.text();
  }

  private toggleSize(): void {
    this.part('.expand').ariaPressed = String(this.element.classList.toggle('large'));
    this.element.scrollIntoView({ block: 'nearest' });
  }

  private async copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(await this.text());
      notify(this.options.isBinary ? 'Copied as hex' : 'Copied');
    } catch {
      notify('The browser does not allow copying here. Use Download.');
    }
  }
}
