/** The value in fixtures/v1/proto, which the first release wrote through the model of stored.proto. */
export function storedEntry({ Entry, Any }, { DateTime, Decimal, TimeSpan }, format) {
  const child = new Entry();
  const local = DateTime.parse('2026-03-04T05:06:07.1234567+02:00');
  const utc = DateTime.parse('1969-12-31T23:59:59.5Z');
  return Object.assign(new Entry(), {
    offDefault: 'b',
    // MessagePack stores an instant alone.
    times: format === 'msgpack' ? [utc] : [utc, local, DateTime.parse('2026-03-04T05:06:07')],
    span: TimeSpan.parse('-1.02:03:04.5000001'),
    nothing: null,
    details: { a: null, b: [null, 1.5, { c: null }] },
    exact:
      format === 'protobuf'
        ? [2n ** 63n - 1n, new Decimal('1.50'), Uint8Array.of(1), new Map([[1, 2]]), local]
        : [true],
    values: new Map([['a', null]]),
    count: 0,
    local: format === 'msgpack' ? utc : local,
    any: Object.assign(new Any(), { typeUrl: 'example.com/unknown.Type', value: Uint8Array.of(8, 1) }),
    children: [child, child],
    ratio: NaN,
  });
}
