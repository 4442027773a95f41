import { dialectsOf, type FormatName, formatNames, formats, isBinary } from '../formats.js';
import type { Job, Outcome, SourceFile } from '../protocol.js';
import { Card } from './card.js';
import { find, fromTemplate, setChoices } from './dom.js';

type OnEdit = (document: SourceFile, reading: Pick<Job, 'format' | 'dialect' | 'type'>) => void;

/** The classes, the objects, and the document in every format. */
export class Results {
  private readonly element = find('#results');
  private readonly indent = find<HTMLInputElement>('#indent');
  private readonly classes = new Card(find('#model'), {
    id: 'classes',
    title: 'Generated classes',
    fileName: 'model.ts',
    language: 'typescript',
  });
  private readonly objects = new Card(find('#model'), {
    id: 'objects',
    title: 'Decoded objects',
    fileName: 'objects.txt',
    language: 'plain',
  });
  private readonly outputs = formatNames.map((name) => ({ name, card: cardOf(name), bar: barOf(name) }));
  private type: string | undefined;

  constructor(onChange: () => void, onEdit: OnEdit) {
    this.indent.onchange = onChange;
    for (const { name, card } of this.outputs) {
      card.part('select').onchange = onChange;
      card.part('.edit').onclick = async () =>
        onEdit(
          { name: fileNameOf(name), text: await card.text() },
          { format: name, dialect: dialectIn(card), type: this.type },
        );
    }
  }

  get job(): Pick<Job, 'indent' | 'outputDialects'> {
    const dialects = this.outputs.map(({ name, card }) => [name, dialectIn(card)]);
    return { indent: this.indent.checked, outputDialects: Object.fromEntries(dialects) };
  }

  markBusy(): void {
    this.element.ariaBusy = 'true';
  }

  show(outcome: Outcome): void {
    const absence = absenceIn(outcome);
    this.type = outcome.type;
    this.classes.show(outcome.classes ?? absence);
    this.classes.warn(outcome.warnings ?? []);
    this.objects.show(outcome.objects ?? absence);

    const sizes = Object.values(outcome.outputs ?? {}).map((output) => ('size' in output ? output.size : 0));
    for (const { name, card, bar } of this.outputs) {
      const output = outcome.outputs?.[name];
      const size = output && 'size' in output ? output.size : undefined;
      card.show(
        output && 'reason' in output ? [output.reason, output.path].filter(Boolean).join('\nat ') : (output ?? absence),
      );
      find('.bar', bar).style.width = `${(100 * (size ?? 0)) / Math.max(1, ...sizes)}%`;
      find('.bytes', bar).textContent =
        size === undefined ? '–' : `${size.toLocaleString('en')} byte${size === 1 ? '' : 's'}`;
    }
    this.element.ariaBusy = 'false';
  }
}

function absenceIn({ schemaProblem, documentProblem, classes }: Outcome): string {
  if (schemaProblem) return 'Fix the error in the schema to see this.';
  if (documentProblem) return 'Fix the error in the document to see this.';
  return classes ? 'Add a document to see this.' : 'Add a schema or a document, or pick an example.';
}

function fileNameOf(name: FormatName): string {
  return `document.${formats[name].format.info.extensions[0] ?? 'json'}`;
}

function dialectIn(card: Card): string | undefined {
  return card.part<HTMLSelectElement>('select').value || undefined;
}

function cardOf(name: FormatName): Card {
  const { title } = formats[name];
  const language = isBinary(name) ? 'plain' : name === 'xml' ? 'xml' : 'json';
  const card = new Card(find('#outputs'), {
    id: name,
    title,
    fileName: fileNameOf(name),
    language,
    isBinary: isBinary(name),
  });
  const select = card.part<HTMLSelectElement>('select');
  setChoices(select, dialectsOf(name));
  Object.assign(select, { hidden: select.length === 0, ariaLabel: `${title} dialect`, title: 'Dialect' });
  card.part('.edit').hidden = false;
  return card;
}

function barOf(name: FormatName): HTMLElement {
  const bar = fromTemplate('size');
  Object.assign(find('a', bar), { href: `#${name}`, textContent: formats[name].title });
  bar.classList.toggle('binary', isBinary(name));
  return find('#sizes').appendChild(bar);
}
