import { type Citation, cite } from '../values/citation.ts';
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

const TABLE = 'SR-MIAX-2021-12';
const LOW_PRICED = 'SR-MIAX-2023-36';
const TABLE_RULE = 'MIAX 404.02(f) and .11';

const industry = industryRules('MIAX 404', 'MIAX 404.02');
const filed = (paragraph: string): Citation => cite(`MIAX 404${paragraph}`, TABLE, 'filed');

const flat: Rulebook = {
  ...version('MIAX', '2021-07-01', '2021-07-01'),
  source: { ...cite('MIAX 404', TABLE, 'industry'), note: "The text is filed. The date is Nasdaq BX's start." },
  ...industry,
  tierTable: tierTable(FLAT_TABLE, cite(TABLE_RULE, TABLE, 'filed')),
  newClasses: { cite: filed('.11'), fullQuarters: 1 },
  weeklyInterval: weeklyInterval('100', filed('.02(e)'), filed('.02(e)')),
  relatedStandard: { cite: cite('MIAX 404.02(e)', TABLE, 'reading'), from: 'previous-standard' },
  fridayExpirations: { cite: filed('.02'), count: 5 },
  stockInterval: { cite: filed('(d)'), zones: STOCK_ZONES },
  // The filing names these three paragraphs without giving their text.
  oneDollar: { ...industry.oneDollar, cite: cite('MIAX 404.01', null, 'industry') },
  fiftyCent: { ...industry.fiftyCent, cite: cite('MIAX 404.04', null, 'industry') },
  twoFifty: { ...industry.twoFifty, cite: cite('MIAX 404(f)', null, 'industry') },
  strikeLimit: { cite: filed('.02(a)'), strikes: 30 },
  weeklyClasses: { cite: filed('.02(a)'), ownPicks: 50 },
};

const zoned: Rulebook = {
  ...flat,
  ...version('MIAX', '2022-08-01', '2021-07-01'),
  source: {
    ...cite('MIAX 404', null, 'assumed'),
    note: "BZX says that other exchanges changed on this day; MIAX's own filing was not found.",
  },
  tierTable: tierTable(ZONED_TABLE, cite(TABLE_RULE, TABLE, 'assumed')),
};

const withLowPriced: Rulebook = {
  ...zoned,
  ...version('MIAX', '2023-11-17', '2021-07-01'),
  source: {
    ...cite('MIAX 404', LOW_PRICED, 'assumed'),
    note: "The date is the day its approval was published; the text is MEMX's.",
  },
  tierTable: tierTable(LOW_PRICED_TABLE, cite(TABLE_RULE, LOW_PRICED, 'assumed')),
  lowPriced: lowPriced(cite('MIAX 404', LOW_PRICED, 'assumed')),
};

export const MIAX: readonly Rulebook[] = [flat, zoned, withLowPriced];
