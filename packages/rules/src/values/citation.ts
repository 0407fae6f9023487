export const BASES = ['filed', 'industry', 'reading', 'assumed'] as const;
/** filed: the venue's own text. industry: another exchange's, or a secondary source. reading: ours. assumed: no source. */
export type Basis = (typeof BASES)[number];

export interface Citation {
  /** The venue's rule paragraph. */
  readonly rule: string;
  /** SEC file number. Null where no filing is known, and the basis says so. */
  readonly filing: string | null;
  readonly basis: Basis;
}

export const cite = (rule: string, filing: string | null, basis: Basis): Citation => ({ rule, filing, basis });
