/** A field that the model lacks, as it is kept for writing back. */
export interface KeptField {
  /** The message that held it, as `levelKeyOf` gives it. */
  readonly level: string | undefined;
  readonly number: number;
  /** It came before every known member, as an include does. */
  readonly leading: boolean;
  /** It has the number of a member, which could not take it. */
  readonly stray?: boolean;
  /** The whole field, with its tag. */
  readonly bytes: Uint8Array;
}
