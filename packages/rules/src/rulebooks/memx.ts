import { cite } from '../values/citation.ts';
import {
  FLAT_TABLE,
  industryRules,
  LOW_PRICED_TABLE,
  lowPriced,
  STOCK_ZONES,
  tierTable,
  version,
  weeklyInterval,
  ZONED_TABLE,
} from './common.ts';
import type { Rulebook } from './rulebook.ts';

const ADOPTION = 'SR-MEMX-2022-10';
const ZONES = 'SR-MEMX-2023-18';
const LOW_PRICED = 'SR-MEMX-2024-04';

const industry = industryRules('MEMX 19.5', 'MEMX 19.5.05');
// The Low Priced exhibit reprints paragraph (d) unchanged, so its text also stands for the versions before.
const fundParagraph = cite('MEMX 19.5(d)(4)', LOW_PRICED, 'filed');

const adopted: Rulebook = {
  ...version('MEMX', '2022-08-09', '2023-09-05'),
  source: {
    ...cite('MEMX 19.5', ADOPTION, 'filed'),
    note: `Approval date, and text as described in ${ZONES}. Trading began in September 2023.`,
  },
  ...industry,
  tierTable: tierTable({ ...FLAT_TABLE, form: 'greater-of' }, cite('MEMX 19.5.05(f)', ADOPTION, 'filed')),
  newClasses: { cite: cite('MEMX 19.5.05(f)(3)', ADOPTION, 'filed'), fullQuarters: 1 },
  weeklyInterval: weeklyInterval(
    '75',
    cite('MEMX 19.5.05(e)', ADOPTION, 'filed'),
    cite('MEMX 19.5.05(e)', ADOPTION, 'reading'),
  ),
  relatedStandard: { cite: cite('MEMX 19.5.05(e)', ADOPTION, 'filed'), from: 'week-before' },
  fridayExpirations: { cite: cite('MEMX 19.5.05', ADOPTION, 'filed'), count: 5 },
  stockInterval: { cite: cite('MEMX 19.5(d)', LOW_PRICED, 'filed'), zones: STOCK_ZONES },
  fundInterval: {
    ...industry.fundInterval,
    named: [
      { cite: fundParagraph, symbols: ['SPY', 'IVV', 'DIA'], interval: '1.00' },
      { cite: industry.fundInterval.cite, symbols: ['QQQ', 'IWM', 'GLD'], interval: '1.00' },
    ],
    matchingCite: fundParagraph,
  },
  fiveDollar: { ...industry.fiveDollar, cite: cite('MEMX 19.5(d)(5)', LOW_PRICED, 'filed') },
};

const zoned: Rulebook = {
  ...adopted,
  ...version('MEMX', '2023-09-06', '2024-02-19'),
  source: { ...cite('MEMX 19.5', ZONES, 'filed'), note: 'In force from its filing date.' },
  tierTable: tierTable(ZONED_TABLE, cite('MEMX 19.5.05(f)', ZONES, 'filed')),
  weeklyInterval: weeklyInterval(
    '100',
    cite('MEMX 19.5.05(e)', ZONES, 'filed'),
    cite('MEMX 19.5.05(e)', ZONES, 'reading'),
  ),
};

const withLowPriced: Rulebook = {
  ...zoned,
  ...version('MEMX', '2024-02-20', '2024-02-20'),
  source: {
    ...cite('MEMX 19.5', LOW_PRICED, 'reading'),
    note: 'The text is an undated Exhibit 5; its file number and date are inferred. Later filings are known but not modelled: GLD intervals (2024-07-16), the $1 program (2025-02-28) and SR-MEMX-2026-03.',
  },
  tierTable: tierTable(LOW_PRICED_TABLE, cite('MEMX 19.5.05(f)', LOW_PRICED, 'filed')),
  lowPriced: lowPriced(cite('MEMX 19.5.09', LOW_PRICED, 'filed')),
};

export const MEMX: readonly Rulebook[] = [adopted, zoned, withLowPriced];
