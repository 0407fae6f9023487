import type { Output } from '@strikebook/api';
import { addQuarters, editionsOf, type MarketDate, quarterOf } from '@strikebook/rules';
import type { MarketData } from '../market/market-data.ts';
import { computeTierTable } from './tier-table.ts';

/** What the next main edition would lack, of the inputs that could be in by today. */
export async function missingInputs(data: MarketData, today: MarketDate): Promise<Output<'missingInputs'>> {
  const { calendar } = data.reference;
  const [, current] = editionsOf(calendar, quarterOf(today));
  const edition = today < current.from ? current : editionsOf(calendar, addQuarters(current.quarter, 1))[1];
  const { missing } = await computeTierTable(data, edition);
  const past = (days: readonly MarketDate[]): MarketDate[] => days.filter((day) => day < today);
  return {
    quarter: edition.quarter,
    due: edition.from,
    classList: !missing.classList,
    volumeQuarter: edition.volumeQuarter,
    daysSoFar: past(calendar.tradingDays(edition.volumeQuarter)).length,
    missingVolumeDays: past(missing.volumeDays),
    partialVolumeDays: past(missing.partialVolumeDays),
    sharePriceDate: edition.sharePriceDate,
    missingSharePrices: edition.sharePriceDate < today ? missing.sharePrices : null,
  };
}
