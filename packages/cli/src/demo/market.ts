import { addDays, addQuarters, BUILT_IN, type MarketDate, quarterOf, quarterStart } from '@strikebook/rules';

interface MadeUpClass {
  readonly symbol: string;
  readonly price: number;
  /** Customer contracts a day. */
  readonly contracts: number;
  readonly type?: string;
  readonly expirations?: string;
  readonly programs?: string;
  readonly isNew?: boolean;
  /** How far the price and the volume move in a quarter. The named classes hold still, so that the demo's story holds. */
  readonly drift?: number;
}

/** Six letters each, so that none can be a real US ticker. */
const NAMED: readonly MadeUpClass[] = [
  { symbol: 'MOCKAA', price: 142, contracts: 9000 },
  { symbol: 'MOCKBB', price: 20, contracts: 3000 },
  { symbol: 'MOCKCC', price: 60, contracts: 400 },
  { symbol: 'MOCKDD', price: 620, contracts: 7000 },
  { symbol: 'MOCKEE', price: 31, contracts: 200, expirations: '', programs: '' },
  { symbol: 'MOCKFD', price: 410, contracts: 50_000, type: 'etf', expirations: 'fri mon wed quarterly' },
  { symbol: 'MOCKLO', price: 1.8, contracts: 600 },
  { symbol: 'MOCKNW', price: 48, contracts: 800, isNew: true },
];

const OTHERS: readonly MadeUpClass[] = Array.from({ length: 40 }, (_, at) => ({
  symbol: `FAKE${String.fromCharCode(65 + Math.floor(at / 26), 65 + (at % 26))}`,
  price: 8 * 1.125 ** ((at * 7) % 40),
  contracts: 300 * 1.1 ** ((at * 11) % 40),
  drift: ((at % 5) - 2) * 0.08,
  programs: at % 9 === 0 ? 'one-dollar' : 'none',
}));

const csv = (header: string, rows: readonly (readonly (string | number)[])[]): string =>
  `${[header, ...rows].join('\n')}\n`;

/** A made-up market's files, by kind and then name, from two quarters back up to yesterday. */
export function madeUpMarket(today: MarketDate): Record<'classes' | 'prices' | 'volume', Record<string, string>> {
  const { calendar } = BUILT_IN;
  const date = calendar.onOrBefore(today);
  const classes = [...NAMED, ...OTHERS];
  const days = calendar.businessDays(quarterStart(addQuarters(quarterOf(date), -2)), calendar.previous(today));
  const moved = ({ drift = 0 }: MadeUpClass, day: number): number =>
    (1 + drift) ** (day / 63) * (1 + 0.01 * Math.sin(day));

  const volume: Record<string, string> = {};
  for (const quarter of new Set(days.map(quarterOf))) {
    const rows = days.flatMap((day, at) => {
      const occDate = `${day.slice(5, 7)}/${day.slice(8)}/${day.slice(0, 4)}`;
      const traded = (each: MadeUpClass): (string | number)[][] =>
        ['C,C', 'C,P', 'M,C'].map((side) => [
          Math.round((each.contracts * moved(each, at) ** 2) / 2),
          each.symbol,
          each.symbol,
          side,
          'MEMX',
          occDate,
        ]);
      return quarterOf(day) === quarter ? classes.flatMap(traded) : [];
    });
    volume[`occ-${quarter}.csv`] = csv('quantity,underlying,symbol,actype,porc,exchange,actdate', rows);
  }
  const firstListed = calendar.onOrBefore(addDays(date, -20));
  const list = classes.map(({ symbol, type = 'stock', isNew, expirations = 'fri', programs = 'none' }) => [
    symbol,
    type,
    isNew ? firstListed : '',
    expirations,
    programs,
    'no',
  ]);
  const closes = days.flatMap((day, at) =>
    classes.map((each) => [day, each.symbol, (each.price * moved(each, at)).toFixed(2), 1_500_000]),
  );
  return {
    classes: { 'classes.csv': csv('symbol,type,first_listed,expirations,strike_programs,penny', list) },
    prices: { 'prices.csv': csv('date,symbol,close,volume', closes) },
    volume,
  };
}
