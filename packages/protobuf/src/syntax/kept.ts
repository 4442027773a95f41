/** A field that the model lacks, as it is kept for writing back. */
export interface KeptField {
  /** The name of the class whose message held it; missing for that of an interface or a union. */
  readonly level: string | undefined;
  readonly number: number;
  /** It came before every known member, as an include does. */
  readonly leading: boolean;
  /** The whole field, with its tag. */
  readonly bytes: Uint8Array;
}
