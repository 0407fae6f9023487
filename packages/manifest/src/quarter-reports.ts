import { folderOf, type HashedManifest } from './manifest.ts';

export interface CurrentReport {
  readonly venue: string;
  readonly quarter: string;
  readonly path: string;
}

export const quarterReportName = (quarter: string): string => `quarter-report-${quarter}.html`;

/** Each venue's newest report on each quarter. No file is ever replaced, so the bucket holds the older ones too. */
export function currentReports(manifests: readonly HashedManifest[]): CurrentReport[] {
  const reports = new Map<string, CurrentReport>();
  for (const { manifest } of manifests.toSorted((one, other) => one.manifest.sequence - other.manifest.sequence)) {
    if (manifest.kind !== 'listings') continue;
    const { venue, files } = manifest;
    for (const { name } of files) {
      const quarter = /\d{4}Q\d/.exec(name)?.[0];
      if (quarter && name === quarterReportName(quarter))
        reports.set(`${venue} ${quarter}`, { venue, quarter, path: `${folderOf(manifest)}/${name}` });
    }
  }
  return [...reports].sort(([one], [other]) => (one < other ? -1 : 1)).map(([, report]) => report);
}
