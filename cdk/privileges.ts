import { Stack } from 'aws-cdk-lib';
import { PolicyStatement } from 'aws-cdk-lib/aws-iam';
import type { Bucket, CfnBucket } from 'aws-cdk-lib/aws-s3';
import { INGESTED_FOLDERS, jobFolder } from '../functions/names.ts';
import { except } from './exceptions.ts';
import type { Handler } from './handler.ts';
import type { Storage } from './storage.ts';

interface BucketUse {
  readonly get: readonly string[];
  readonly put: readonly string[];
}

/** What one function may touch: partition keys of the table, and keys of the buckets. */
interface Privileges {
  readonly read: readonly string[];
  /** One conditional write at a time. A batch write can also delete, so no log takes one. */
  readonly append?: readonly string[];
  readonly write?: readonly string[];
  readonly inbox?: BucketUse;
  readonly reports?: BucketUse;
  readonly sign?: true;
}

const MARKET = ['import#*', 'tier-table#*'];
const REPORTS = ['manifests/*', 'tier-tables/*', 'keys/*'];
const RECORDER = { append: ['ledger#log#*', 'ledger#key#*'], write: ['ledger#blob#*', 'ledger-index#*'] };
const LEDGER = ['ledger#*', 'ledger-index#*'];
/** A recheck's findings are ledger entries, whose time is held against the newest manifest's. */
const RECHECK = {
  read: [...MARKET, ...LEDGER, 'report#log', 'report#blob#*'],
  append: ['ledger#log#*'],
  write: [...RECORDER.write, 'ledger#recheck'],
};
const publisher = (job: 'rollover' | 'seal', ...alsoPut: string[]): Omit<Privileges, 'read'> => ({
  inbox: { get: [`${jobFolder(job)}*`], put: [`receipts/${jobFolder(job)}*`, ...alsoPut] },
  reports: { get: REPORTS, put: [...REPORTS, 'index.json', 'chain-ends.json'] },
  sign: true,
});

export const PRIVILEGES = {
  api: {
    read: [...MARKET, ...LEDGER, 'report#*'],
    ...RECORDER,
    inbox: { get: ['receipts/*'], put: ['uploads/*', 'requests/*', 'jobs/*'] },
  },
  batch: {
    read: RECHECK.read,
    ...RECORDER,
    inbox: { get: [`${jobFolder('batch')}*`, 'uploads/*'], put: [`receipts/${jobFolder('batch')}*`] },
  },
  ingest: {
    read: RECHECK.read,
    append: ['import#log', ...RECHECK.append],
    write: ['import#blob#*', ...RECHECK.write],
    inbox: { get: [...INGESTED_FOLDERS.map((folder) => `${folder}*`), 'uploads/*'], put: ['receipts/*'] },
  },
  rollover: {
    read: [...MARKET, ...LEDGER, 'report#*'],
    append: ['tier-table#log', 'report#log', ...RECHECK.append],
    write: ['tier-table#blob#*', 'report#blob#*', 'report#written', ...RECHECK.write],
    ...publisher('rollover'),
  },
  seal: {
    read: [...MARKET, ...LEDGER, 'report#*'],
    append: ['tier-table#log', 'report#log', ...RECHECK.append],
    write: ['tier-table#blob#*', 'report#blob#*', 'report#written', 'report#checkpoint', ...RECHECK.write],
    // A run that is out of time asks for the next.
    ...publisher('seal', `${jobFolder('seal')}*`),
  },
  watch: { read: [...MARKET, ...LEDGER, 'report#*'] },
} satisfies Record<string, Privileges>;

export function grant(
  { role }: Handler,
  storage: Storage,
  { read, append, write, inbox, reports, sign }: Privileges,
): void {
  const allow = (actions: string[], resources: string[], conditions?: Record<string, unknown>): unknown =>
    role.addToPolicy(new PolicyStatement({ actions, resources, conditions }));
  const onTable = (actions: string[], keys?: readonly string[]): unknown =>
    keys &&
    allow(
      actions.map((action) => `dynamodb:${action}`),
      [storage.table.tableArn],
      { 'ForAllValues:StringLike': { 'dynamodb:LeadingKeys': keys } },
    );
  onTable(['GetItem', 'Query'], read);
  onTable(['PutItem'], append);
  onTable(['BatchWriteItem'], write);

  const onBucket = (bucket: Bucket, { get, put }: BucketUse): void => {
    allow(
      ['s3:GetObject'],
      get.map((key) => bucket.arnForObjects(key)),
    );
    allow(
      ['s3:PutObject'],
      put.map((key) => bucket.arnForObjects(key)),
    );
    // Without it, S3 answers 403 for a key that does not exist yet.
    allow(['s3:ListBucket'], [bucket.bucketArn]);
    const name = Stack.of(bucket).getLogicalId(bucket.node.defaultChild as CfnBucket);
    for (const key of new Set([...get, ...put].filter((each) => each.endsWith('*')))) {
      except(
        role,
        `IAM5[Resource::<${Stack.of(bucket).resolve(name)}.Arn>/${key}]`,
        'Objects have generated keys, so the folder is the narrowest grant.',
      );
    }
  };
  if (inbox) onBucket(storage.inbox, inbox);
  if (reports) onBucket(storage.reports, reports);
  if (sign) allow(['kms:Sign', 'kms:GetPublicKey'], [storage.signingKey.keyArn]);
}
