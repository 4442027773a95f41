import { positionIn } from '@polywire/core/adapter';
import protobufjs from 'protobufjs';
import { faultAt } from '../files.js';
import { simplified } from './simplify.js';

export function parse(path: string, text: string): protobufjs.IParserResult {
  try {
    return protobufjs.parse(simplified(text), { keepCase: true, alternateCommentMode: true });
  } catch (cause) {
    const message = (cause as Error).message;
    const [, reason = message, line] = /^(.*) \((?:.*, )?line (\d+)\)$/s.exec(message) ?? [];
    const found = reason.replace(/^illegal (\w+) 'null'/, 'unexpected end of the file');
    throw faultAt({ file: path, ...placeOf(reason, text, line) }, `Invalid .proto: ${found}`, 'malformed', cause);
  }
}

/** protobufjs names a token and its line, or else only a name or a number that was used once too often. */
function placeOf(reason: string, text: string, line: string | undefined): ReturnType<typeof positionIn> {
  if (line !== undefined) {
    const token = /'(.+?)'/.exec(reason)?.[1] ?? '';
    return { line: Number(line), column: Math.max(text.split('\n')[Number(line) - 1]?.indexOf(token) ?? 0, 0) + 1 };
  }
  const [, id, name] = /id (\d+)|'(\w+)'/.exec(reason) ?? [];
  const owner = / in \w+ \.?(?:\w+\.)*(\w+)$/.exec(reason)?.[1];
  const start = owner === undefined ? 0 : Math.max(text.search(new RegExp(`(message|enum)\\s+${owner}\\b`)), 0);
  const uses = [...text.slice(start).matchAll(new RegExp(id ? `=\\s*${id}\\b` : `\\b${name}\\s*[={]`, 'g'))];
  return positionIn(text, start + ((uses[1] ?? uses[0])?.index ?? 0));
}
