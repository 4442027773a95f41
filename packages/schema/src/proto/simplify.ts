import { TOKEN } from './outline.js';

// protobufjs reads only a part of the syntax of groups, extension ranges and the values of options. So they are
// spelled more simply before it sees them, each on its own lines.

/** The zero of a Guid, a TimeSpan or a char, which protobuf-net prints as a default although it is no literal. */
// eslint-disable-next-line no-control-regex -- the zero char is printed as it is
const DOTNET_ZERO = /(?<=\[default = )(?:0{8}(?:-0+){4}|00:00:00|\x00)(?=[\],])/g;

/** Ends the name of a oneof that goes on after a group. */
export const CONTINUED = /__continued\d+$/;

export function simplified(original: string): string {
  const text = original.replace(DOTNET_ZERO, (zero) => '0'.padEnd(zero.length));
  const found = [...text.matchAll(TOKEN)].filter(([token]) => !/^\/[/*]/.test(token));
  const tokens = found.map(([token]) => token);
  blankOut(tokens);
  splitGroups(tokens);
  const ends = found.map(({ 0: token, index }) => index + token.length);
  return (
    found.map(({ index }, i) => text.slice(ends[i - 1] ?? 0, index) + tokens[i]).join('') + text.slice(ends.at(-1) ?? 0)
  );
}

/** Extension ranges, and messages as the values of custom options, change no data. */
function blankOut(tokens: string[]): void {
  for (const [first, token] of tokens.entries()) {
    const isRange = token === 'extensions' && /^\d/.test(tokens[first + 1] ?? '');
    const isValue = token === '{' && tokens[first - 1] === '=' && /^[).]/.test(tokens[first - 2] ?? '');
    if (!isRange && !isValue) continue;
    for (let at = first, depth = 0, done = false; !done && at < tokens.length; at++) {
      depth += tokens[at] === '{' ? 1 : tokens[at] === '}' ? -1 : 0;
      done = depth <= 0 && tokens[at] === (isRange ? ';' : '}');
      tokens[at] = (at === first && isValue ? '0' : '').padEnd(tokens[at]!.length);
    }
  }
}

/** A group becomes a field and a message. A oneof or an `extend` cannot hold a message, so it is closed around it. */
function splitGroups(tokens: string[]): void {
  /** For each open block: how it begins again if it was closed, and what follows its end. */
  const blocks: { again?: (at: number) => string; after?: string }[] = [];
  /** The index of the keyword of the group whose block is still to come. */
  let group: number | undefined;
  for (const [at, token] of tokens.entries()) {
    if (token === 'group' && /^[A-Za-z]\w*$/.test(tokens[at + 1] ?? '') && tokens[at + 2] === '=') group = at;
    if (token === ';') group = undefined;
    if (token === '}') tokens[at] += blocks.pop()?.after ?? '';
    if (token !== '{') continue;
    const [keyword, name] = [tokens[at - 2], tokens[at - 1]];
    if (group === undefined) {
      const again = (serial: number): string =>
        `${keyword} ${name}${keyword === 'oneof' ? `__continued${serial}` : ''} {`;
      blocks.push(keyword === 'oneof' || keyword === 'extend' ? { again } : {});
      continue;
    }
    const written = tokens[group + 1]!;
    const message = written[0]!.toUpperCase() + written.slice(1);
    const again = blocks.at(-1)?.again?.(at);
    tokens[group] = message;
    tokens[group + 1] = written[0]!.toLowerCase() + written.slice(1);
    tokens[at] = `;${again ? '}' : ''} message ${message} {`;
    blocks.push({ after: again ?? '' });
    group = undefined;
  }
}
