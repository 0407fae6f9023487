import {
  CHAIN_ENDS,
  type ChainEnds,
  canonical,
  chainEndsText,
  currentReports,
  endsOf,
  fingerprint,
  MANIFEST_FORMAT,
} from '@strikebook/manifest';
import { archiveKeys } from './key-archive.ts';
import { checkedSignature, type Publication, type ReportStore } from './publication.ts';

/** For the publications that are in the bucket. */
export async function signChainEnds(store: ReportStore, written: readonly Publication[]): Promise<void> {
  const [bucket, signer] = await Promise.all([store.adapters.reports(), store.adapters.signer()]);
  const ends: ChainEnds = {
    format: MANIFEST_FORMAT,
    kind: 'chain-ends',
    key: fingerprint(signer.publicKey),
    signedAt: store.now().toISOString(),
    chains: endsOf(written),
    keys: await archiveKeys(bucket, signer.publicKey, written),
    reports: currentReports(written),
  };
  await bucket.put(CHAIN_ENDS, chainEndsText(ends, await checkedSignature(signer, canonical(ends))));
}
