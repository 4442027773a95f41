import { kindOf, syntaxOf } from '../detect.js';
import { type Example, examples } from '../examples/index.js';
import type { SourceFile } from '../protocol.js';
import { DocumentPanel, NO_DOCUMENT } from './document-panel.js';
import { element, find, notify } from './dom.js';
import { pickFiles, readFiles } from './files.js';
import { Results } from './results.js';
import { Runner } from './runner.js';
import { SchemaPanel } from './schema-panel.js';

const schemaPanel = new SchemaPanel(changed);
const documentPanel = new DocumentPanel(changed);
const results = new Results(changed, (document, reading) => {
  // A document that was its own sample goes on as the schema.
  if (schemaPanel.files.every(({ text }) => text.trim() === '')) schemaPanel.load([documentPanel.job.document]);
  documentPanel.load(document, reading);
  documentPanel.focus();
});
const runner = new Runner(
  () => ({ ...schemaPanel.job, ...documentPanel.job, ...results.job }),
  (outcome) => {
    for (const part of [schemaPanel, documentPanel, results]) part.show(outcome);
  },
);
const buttons = new Map(
  examples.map((example) => [example, element('button', { textContent: example.title, onclick: () => pick(example) })]),
);

function changed(): void {
  results.markBusy();
  runner.request();
}

function pick(example: Example): void {
  schemaPanel.load(example.schemas);
  documentPanel.load(example.document);
  markPicked(example);
}

function markPicked(example: Example | undefined): void {
  for (const [other, button] of buttons) button.ariaPressed = String(other === example);
}

/** Sorts files into schemas and a document. `panel` is where they were dropped, if on one. */
function open(files: readonly SourceFile[], panel?: HTMLElement): void {
  const [only] = files;
  if (only === undefined) return;
  if (files.length === 1 && panel === documentPanel.element) return documentPanel.load(only);

  const schemas = files.filter((file) => kindOf(file) !== 'samples');
  const documents = files.filter((file) => !schemas.includes(file));
  // What is left of an example would only be an error beside the new files.
  if (schemas.length > 0) schemaPanel.load(schemas);
  else if (files.length > 1 || panel === schemaPanel.element) schemaPanel.load(documents);
  else if (syntaxOf(only.text) && schemaPanel.files.every(isFromExample)) schemaPanel.load([]);
  if (documents.length > 0 || isFromExample(documentPanel.job.document))
    documentPanel.load(documents[0] ?? NO_DOCUMENT);
  if (documents.length > 1) notify(`One document is shown at a time. This is ${documents[0]!.name}.`);
  markPicked(undefined);
}

function isFromExample({ text }: SourceFile): boolean {
  return examples.some(({ schemas, document }) => [...schemas, document].some((file) => file.text === text));
}

find('#examples').append(...buttons.values());
find('#open').onclick = async () => open(await pickFiles(true));

document.addEventListener('dragover', (event) => {
  if (!event.dataTransfer?.types.includes('Files')) return;
  event.preventDefault();
  document.body.classList.add('dropping');
});
document.addEventListener('dragleave', () => document.body.classList.remove('dropping'));
document.addEventListener('drop', async (event) => {
  const files = event.dataTransfer?.files;
  if (!files?.length) return;
  event.preventDefault();
  document.body.classList.remove('dropping');
  const panel = [schemaPanel.element, documentPanel.element].find((panel) => event.composedPath().includes(panel));
  open(await readFiles(files), panel);
});

pick(examples[0]!);
