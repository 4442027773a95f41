import { PolywireError, type Position } from '@polywire/core';
import { type Draft, fromOpenApi, type ReadFile } from '@polywire/schema';
import { type Document, isNode, LineCounter, parseDocument } from 'yaml';

/** Reads OpenAPI or JSON Schema. JSON is YAML too, so one parser finds the positions in both. */
export function draftOfOpenApi(file: string, read: ReadFile): Draft {
  const parsed = new Map<string, { document: Document; lines: LineCounter }>();

  function open(text: string): { document: Document; positionAt(offset: number): Position } {
    if (!parsed.has(text)) {
      const lines = new LineCounter();
      const options = { lineCounter: lines, prettyErrors: false, merge: true, stringKeys: true };
      parsed.set(text, { document: parseDocument(text, options), lines });
    }
    const { document, lines } = parsed.get(text)!;
    return {
      document,
      positionAt: (offset) => ({ line: lines.linePos(offset).line, column: lines.linePos(offset).col }),
    };
  }

  return fromOpenApi(file, read, {
    parse(text) {
      const { document, positionAt } = open(text);
      const [error] = document.errors;
      if (error) throw new PolywireError('malformed', error.message, positionAt(error.pos[0]));
      try {
        return document.toJS();
      } catch (cause) {
        // An alias is missing, or aliases multiply beyond reason.
        throw new PolywireError('malformed', (cause as Error).message, { cause });
      }
    },
    locate(text, path) {
      const { document, positionAt } = open(text);
      const node = document.getIn(path, true);
      return isNode(node) && node.range ? positionAt(node.range[0]) : undefined;
    },
  });
}
