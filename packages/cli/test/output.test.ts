import { chmodSync, existsSync, lstatSync, statSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { folder, hasTerminal, success } from './support.js';

describe.concurrent('an output file', () => {
  test('is replaced through its link, and keeps its mode', async () => {
    const { run, path, read, list } = folder({ 'a.json': '[ 1 ]', 'real/old.json': 'a longer text' });
    chmodSync(path('real/old.json'), 0o751);
    symlinkSync('real/old.json', path('link.json'));
    const before = statSync(path('real/old.json'));
    expect(await run('convert a.json -o link.json')).toMatchObject(success(''));
    expect(read('real/old.json')).toBe('[1]');
    expect(lstatSync(path('link.json')).isSymbolicLink()).toBe(true);
    expect(statSync(path('link.json')).mode).toBe(before.mode);
    expect(statSync(path('link.json')).ino).not.toBe(before.ino);
    expect(list('real')).toEqual(['old.json']);
  });

  test('is made where a link leads nowhere yet', async () => {
    const { run, path, read } = folder({ 'a.json': '1' });
    symlinkSync('new.json', path('link.json'));
    await run('convert a.json -o link.json');
    expect(read('new.json')).toBe('1');
  });

  test('may be the input', async () => {
    const { run, read } = folder({ 'a.json': '[1]' });
    await run('convert a.json -o a.json --indent 1');
    expect(read('a.json')).toBe('[\n 1\n]');
  });

  test('stays whole when the disk takes no more', async () => {
    const { shell, read, list } = folder({ 'a.json': `"${'x'.repeat(9000)}"`, 'old.json': 'old' });
    const result = await shell('ulimit -f 4; polywire convert a.json -o old.json');
    expect(result).toMatchObject({ code: 4, err: 'old.json: Cannot write: file too large\n' });
    expect([read('old.json'), list()]).toEqual(['old', ['a.json', 'old.json']]);
  });

  test('that cannot be made is named', async () => {
    expect(await folder({ 'a.json': '1' }).run('convert a.json -o gone/b.json')).toMatchObject({
      code: 4,
      err: 'gone/b.json: Cannot write: no such file or directory\n',
    });
  });
});

describe.concurrent('other outputs', () => {
  test('a named pipe and a descriptor are written, not replaced', async () => {
    const { shell, path, read } = folder({ 'a.json': '1', log: 'before ' });
    const convert = 'polywire convert a.json --to json -o';
    const result = await shell(`mkfifo pipe; ${convert} pipe & cat pipe; wait; ${convert} /dev/fd/3 3>>log`);
    expect(result).toMatchObject(success('1'));
    expect(statSync(path('pipe')).isFIFO()).toBe(true);
    expect(read('log')).toBe('before 1');
  });

  test('/dev/null stays a device', async () => {
    expect(await folder().run('convert --from json --to msgpack -o /dev/null', '1')).toMatchObject(success(''));
    expect(statSync('/dev/null').isCharacterDevice()).toBe(true);
  });

  test('a reader that leaves early is no failure', async () => {
    const { shell } = folder({ 'a.json': `"${'x'.repeat(1e6)}"` });
    expect(await shell('polywire convert a.json --to json | head -c 3')).toMatchObject(success('"xx'));
  });

  test.runIf(existsSync('/dev/full'))('standard output that takes nothing is one', async () => {
    expect(await folder({ 'a.json': '1' }).shell('polywire convert a.json --to json > /dev/full')).toMatchObject({
      code: 4,
      err: '<stdout>: Cannot write: no space left on device\n',
    });
  });
});

describe.runIf(hasTerminal).concurrent('on a terminal', () => {
  test('text ends its line', async () => {
    expect(await folder({ 'a.json': '1' }).terminal('polywire convert a.json --to json')).toMatchObject(
      success('1\r\n'),
    );
  });

  test.each([
    ['a.json --to msgpack', 'Binary output would garble the terminal'],
    ['a.json --to msgpack -o /dev/tty', 'Binary output would garble the terminal'],
    ['--from json --to json', 'Name a file, or pipe a document in'],
  ])('convert %s is refused', async (line, message) => {
    const result = await folder({ 'a.json': '1' }).terminal(`polywire convert ${line}`);
    expect(result).toMatchObject({ code: 2, out: expect.stringContaining(message) });
  });
});
