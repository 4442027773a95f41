import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { field, model, t } from '@polywire/core';
import { plainJson } from './plain-json.js';

const root = fileURLToPath(new URL('../../..', import.meta.url));

test.each([false, true])(
  'types are inferred and mismatches refused, with experimentalDecorators %s',
  (experimentalDecorators) => {
    const file = fileURLToPath(new URL('types/inference.ts', import.meta.url));
    const { config } = ts.readConfigFile(`${root}/tsconfig.base.json`, ts.sys.readFile);
    const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
    const program = ts.createProgram([file], { ...options, experimentalDecorators });
    const host = { getCanonicalFileName: (name) => name, getCurrentDirectory: () => root, getNewLine: () => '\n' };
    expect(ts.formatDiagnostics(ts.getPreEmitDiagnostics(program, program.getSourceFile(file)), host)).toBe('');
  },
);

test.each([false, true])(
  'classes that tsc compiles are modelled, with experimentalDecorators %s',
  (experimentalDecorators) => {
    const source = `
    @model({ abstract: true }) abstract class Shape { @field(t.int32) Id = 1; }
    @model() class Circle extends Shape {
      @field(t.int32) Radius = 2;
      @field(t.int32, { computed: true }) get Diameter() { return this.Radius * 2; }
      @field(t.string) Label = 'c';
    }
    return { Shape, Circle };`;
    const { outputText } = ts.transpileModule(source, {
      compilerOptions: { target: ts.ScriptTarget.ES2022, experimentalDecorators },
    });
    const { Shape, Circle } = new Function('model', 'field', 't', outputText)(model, field, t);
    expect(plainJson(Shape).encode(new Circle())).toBe('{"$type":"Circle","Id":1,"Radius":2,"Diameter":4,"Label":"c"}');
  },
);
