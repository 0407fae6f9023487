import { isSymbol } from '@strikebook/rules';

/** Words that name a file's content, and that no one means as a ticker. */
const NOT_TICKERS =
  /^(close|closes|price|prices|quote|quotes|data|daily|table|file|stock|stocks|input|output|export|sheet|book|test|yahoo|nasdaq|stooq|csv|eod|ohlc|ohlcv|us)$/i;

/** Stooq writes AAPL.US and BRK-B.US. */
export const withoutMarket = (ticker: string): string => ticker.replace(/\.us$/i, '');

/** The ticker in a name such as AAPL.csv, BRK-B (1).csv, HistoricalData_AAPL.csv, aapl_us_d.csv or aapl.us.txt. Undefined unless there is just one. */
export function symbolInName(path: string): string | undefined {
  const stem = (path.split(/[/\\]/).at(-1) ?? '')
    .replace(/(\.(csv|tsv|txt|xlsx|jsonl?|gz))+$/i, '')
    .replace(/ ?\(\d+\)$/, '');
  const stooq = /^([a-z]{1,5}(?:-[a-z])?)[._]us(?:_d)?$/i.exec(stem)?.[1];
  if (stooq) return stooq.toUpperCase();
  const words = /^[a-z]{1,5}([.-][a-z])?$/.test(stem)
    ? [stem]
    : [...stem.matchAll(/(?<![A-Za-z0-9])[A-Z]{1,6}(?:[-._ ][A-Z])?(?![A-Za-z0-9])/g)].map(([word]) => word);
  const tickers = words
    .map((word) => word.replace('_', '.').toUpperCase())
    .filter((word) => isSymbol(word) && !NOT_TICKERS.test(word));
  return tickers.length === 1 ? tickers[0] : undefined;
}

/** What to say of a vendor whose closes are not always the ones that traded, told by its headers. */
export function adjustmentWarning(plainHeaders: readonly string[], path: string): string[] {
  if (plainHeaders.includes('per') || /[._]us(_d)?\.\w+(\.gz)?$/i.test(path)) {
    return [
      'Stooq adjusts past closes for splits and dividends unless told not to; the tier table needs the close as it traded.',
    ];
  }
  const vendor = plainHeaders.some((header) => header.startsWith('adjclose') || header === 'closelast');
  return vendor
    ? [
        "A download's Close is usually restated after a split; if there was one since the quarter's end, supply that day's close as it traded.",
      ]
    : [];
}
