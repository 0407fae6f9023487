export interface Finding {
  readonly code:
    | 'changed-file'
    | 'missing-file'
    | 'unlisted-file'
    | 'gap'
    | 'fork'
    | 'bad-signature'
    | 'unknown-key'
    | 'unknown-format'
    | 'ends-early'
    | 'rollback'
    | 'replay-difference';
  /** From the verified folder. */
  readonly path: string;
  readonly message: string;
}
