// Values that only `BsonPrinter` is given. The library's own take several times as long to make as to write.

export class DirectUuid {
  constructor(readonly guid: string) {}
}

/** A decimal whose text is short enough for `putShortDecimal`. */
export class DirectDecimal {
  constructor(readonly text: string) {}
}
