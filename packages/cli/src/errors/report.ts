import { type Excerpt, EXIT, type Failure, failureOf } from './failure.js';

/** Characters shown on each side of a fault. */
export const REACH = 50;

// Controls can drive a terminal, and format characters such as the bidirectional ones can reorder what it shows.
const UNSAFE = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu;
const DOUBLE_WIDTH =
  /[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\u{20000}-\u{3fffd}]/gu;

/** Prints an error, and raises the exit code to its own. */
export function report(error: unknown): void {
  const failure = failureOf(error);
  process.stderr.write(render(failure));
  process.exitCode = Math.max(Number(process.exitCode ?? 0), EXIT[failure.kind]);
}

function render({ message, details: { file, line, column, offset, excerpt, notes = [] } }: Failure): string {
  const position = line === undefined ? [offset === undefined ? undefined : ` byte ${offset}`] : [line, column];
  const place = [file ?? 'polywire', ...position].filter((part) => part !== undefined).join(':');
  const lines = [
    ...`${harmless(place)}: ${message}`.split('\n'),
    ...(excerpt === undefined ? [] : pointAt(excerpt, String(line))),
    ...notes.map((note) => `  ${note}`),
  ];
  return `${lines.map(harmless).join('\n')}\n`;
}

function pointAt({ before, after }: Excerpt, line: string): string[] {
  const [left, right] = [[...before], [...after]];
  const head = harmless(left.length > REACH ? `…${left.slice(-REACH).join('')}` : before);
  const tail = right.length > REACH ? `${right.slice(0, REACH).join('')}…` : after;
  const width = [...head.replace(/\p{M}/gu, '').replace(DOUBLE_WIDTH, '  ')].length;
  return [`  ${line} | ${head}${tail}`, `  ${' '.repeat(line.length)} | ${' '.repeat(width)}^`];
}

/** Text that a terminal shows and does not obey. */
export function harmless(text: string): string {
  return text.replace(UNSAFE, (character) => {
    const code = character.codePointAt(0)!;
    if (character === '\t') return ' ';
    // Unicode has a picture for each ASCII control.
    return code < 0x20 ? String.fromCharCode(0x2400 + code) : '\ufffd';
  });
}
