import { lenientDecoder } from '../cli.js';
import { binaryFormatOf } from '../formats.js';
import { toHex } from '../hex.js';
import type { SourceFile } from '../protocol.js';
import { element, find, notify } from './dom.js';

/** The editor holds a file whole, and so does each of its conversions. */
const LARGEST = 50e6;

/** Asks for files. The promise stays pending if the user cancels. */
export function pickFiles(multiple: boolean): Promise<SourceFile[]> {
  const picker = Object.assign(find<HTMLInputElement>('#picker'), { multiple, value: '' });
  picker.click();
  return new Promise((resolve) => (picker.onchange = () => resolve(readFiles(picker.files!))));
}

/** Reads all of the files, or else says why not and gives none. */
export async function readFiles(files: FileList): Promise<SourceFile[]> {
  try {
    return await Promise.all([...files].map(readFile));
  } catch (error) {
    notify((error as Error).message);
    return [];
  }
}

async function readFile(file: File): Promise<SourceFile> {
  const { name, size } = file;
  if (size > LARGEST)
    throw new Error(`${name} is over ${LARGEST / 1e6} MB. The polywire command converts larger files.`);
  const buffer = await file.arrayBuffer().catch(() => {
    throw new Error(`${name} cannot be read. If it is a folder, choose the files in it.`);
  });
  const bytes = new Uint8Array(buffer);
  if (binaryFormatOf(name) !== undefined) return { name, text: toHex(bytes) };
  const { encoding } = lenientDecoder(bytes);
  try {
    return { name, text: new TextDecoder(encoding, { fatal: true }).decode(bytes) };
  } catch {
    throw new Error(`${name} is not ${encoding.toUpperCase()} text. Name a binary document .pb, .msgpack or .bson.`);
  }
}

export function download(content: Blob, name: string): void {
  const href = URL.createObjectURL(content);
  element('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
