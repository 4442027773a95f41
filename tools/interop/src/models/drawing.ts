import { field, model, t } from '@polywire/core';
import { Access, Level } from './extremes.js';
import { make } from './make.js';

// The classes and samples of dotnet/JsonCases/Models.

@model()
export class Shape {
  @field(t.string) Name = '';
}

@model({ tag: 'circle' })
export class Circle extends Shape {
  @field(t.float64) Radius = 0;
}

@model({ tag: 2 })
export class Group extends Shape {
  @field(t.list(Shape)) Children: Shape[] = [];
  @field(t.map(t.string, Shape)) ByName = new Map<string, Shape>();
}

@model({ json: { name: 'Sticker', namespace: 'urn:stickers' } })
export class Label extends Shape {
  @field(t.string) Text = '';
}

export const ITool = t.interface<object>('ITool', { discriminator: 'kind' });

@model({ tag: 1, implements: [ITool] })
export class Pen {
  @field(t.int32) Width = 0;
}

@model({ tag: 2, implements: [ITool] })
export class Brush {
  @field(t.boolean) Wet = false;
}

@model()
export class Box<T> {
  @field(t.param<T>()) Content!: T;
}

const queueName = 'System.Collections.Generic.Queue`1[[System.Int32, System.Private.CoreLib]], System.Private.CoreLib';

export const Album = t.struct(
  {
    Circles: t.list(Circle, { json: { array: true } }),
    Tags: t.set(t.string),
    Pending: t.list(t.int32, { json: { clrName: queueName } }),
    Scores: t.list(t.nullable(t.int32)),
    Thumbnail: t.bytes,
  },
  { name: 'Album' },
);

export const Style = t.struct({
  Fill: t.enum({ Solid: 0, Hatch: 1 }, { names: { Hatch: 'cross-hatch' } }),
  Access: t.flags(Access),
  XMLHttp2Id: { type: t.int64, json: { order: -1 } },
  URLValue: t.nullable(t.string),
});

export const Keys = t.struct({
  ByEnum: t.map(t.enum(Level), t.int32),
  ByBool: t.map(t.boolean, t.int32),
  ByGuid: t.map(t.guid, t.int32),
  ByDate: t.map(t.date, t.int32),
});

export function circle(): Circle {
  return make(Circle, { Name: 'c', Radius: 1.5 });
}

export function shapes(): Shape[] {
  const group = make(Group, { Name: 'g', Children: [circle()], ByName: new Map([['k', circle()]]) });
  return [make(Shape, { Name: 's' }), circle(), group];
}

export function graph(shareCollections = true): Group {
  const shared = circle();
  const root = make(Group, { Name: 'root', Children: [shared], ByName: new Map([['k', shared]]) });
  root.Children.push(root, make(Group, { ...(shareCollections ? root : {}), Name: 'twin' }));
  return root;
}

export const album = {
  Circles: [circle()],
  Tags: new Set(['a']),
  Pending: [1, 2],
  Scores: [1, null],
  Thumbnail: Uint8Array.of(1, 2),
};

export const style = { Fill: 1, Access: 5, XMLHttp2Id: 9007199254740993n, URLValue: null } as const;

export const keys = {
  ByEnum: new Map([[Level.Above, 1]]),
  ByBool: new Map([[true, 2]]),
  ByGuid: new Map([['ffffffff-ffff-ffff-ffff-ffffffffffff', 3]]),
  ByDate: new Map([[new Date(0), 4]]),
};
