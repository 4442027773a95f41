/** A field that the model lacks, as it is kept for writing back. */
export interface KeptField {
  /** The name of the class whose message held it; missing for that of an interface or a union. */
  readonly level: string | undefined;
  readonly number: number;
  /** It came before every known member, as an include does. */
  readonly leading: boolean;
  /** It has the number of a member, which could not take it. */
  readonly stray?: boolean;
  /** The whole field, with its tag. */
  readonly bytes: Uint8Array;
}
