import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readPrices, readVolume, textSource } from '@strikebook/files';
import { BUILT_IN, editionOn } from '@strikebook/rules';
import { marketFromFiles } from '@strikebook/service';
import { describe, expect, test } from 'vitest';
import { fileWith, newFolder, rowsOf, strikebook, succeed } from './support/command.ts';
import { needsMarketData, real } from './support/market-data.ts';
import { newStore } from './support/store.ts';

const { calendar } = BUILT_IN;
const OCC = 'quantity,underlying,symbol,actype,porc,exchange,actdate\n';

describe('price downloads', () => {
  const YAHOO =
    'Date,Open,High,Low,Close,Adj Close,Volume\n2024-03-27,null,null,null,null,null,null\n2024-03-28,1,1,1,25.010000,24.2,1200\n';

  test.each([
    ['downloads/BRK-B (1).csv', YAHOO],
    ['HistoricalData_BRK.B.csv', 'Date,Close/Last,Volume,Open,High,Low\n03/28/2024,$25.01,1200,$1,$1,$1\n'],
    ['brk-b_us_d.csv', 'Date,Open,High,Low,Close,Volume\n2024-03-28,1,1,1,25.01,1200\n'],
    ['BRK.B.csv', 'Date,Last,Close,Unadjusted Close,Adj Close,Volume\n2024-03-28,24.98,2.5,25.01,2.4,1200\n'],
    [
      'bulk.txt',
      '<TICKER>,<PER>,<DATE>,<TIME>,<OPEN>,<HIGH>,<LOW>,<CLOSE>,<VOL>,<OPENINT>\nBRK-B.US,D,20240328,000000,1,1,1,25.01,1200,0\n',
    ],
  ])('%s gives the close, with a word on adjustments', async (name, text) => {
    const { closes, warnings } = await readPrices(textSource(name, text), calendar);
    expect([...closes].map(([date, day]) => [date, ...day])).toEqual([['2024-03-28', ['BRKB', ['25.01', 1200]]]]);
    expect(warnings.join()).toMatch(/as it traded/);
  });

  test.each([
    ['prices.csv', YAHOO, /name of the file is no ticker/],
    ['HistoricalData_1711663200.csv', YAHOO, /name of the file is no ticker/],
    ['AAPL vs MSFT.csv', YAHOO, /name of the file is no ticker/],
    ['AAPL.csv', 'Date,Adj Close\n2024-03-28,24.2\n', /adjusted closes only/],
  ])('%s is refused', (name, text, cause) =>
    expect(readPrices(textSource(name, text), calendar)).rejects.toThrow(cause),
  );

  test('two closes for one class and day refuse the whole import', async () => {
    const { add, store } = await newStore();
    const { receipt } = await add('prices', [
      'date,symbol,close\n2024-03-28,BRK.B,25\n',
      'date,symbol,close\n2024-03-28,ALFA,9\n2024-03-28,BRK/B,25.01\n',
    ]);
    expect(receipt.problems).toMatchObject([
      { file: 'prices-2.csv', line: 3, cause: expect.stringContaining('two closes') },
    ]);
    expect(await store.imports.all()).toEqual([]);
  });
});

describe('OCC volume', () => {
  test.each([
    ['No record(s) found\n', /OCC's error reply/],
    [`${OCC}No record(s) found\n`, /OCC's error reply/],
    [OCC, /header and no rows/],
    [`${OCC}5,ALFA,ALFA,C,C,ISE,07/02/2026\n5,ALFA,AL`, /cut off/],
    [`${OCC}5,ALFA,ALFA,C,C,ISE,07/02/2026\n5,ALFA,ALFA,C,P,ISE,07/02/20`, /cut off/],
    [`${OCC}5,ALFA,ALFA,C,C,ISE,07/02/2026\n${OCC}6,ALFA,ALFA,C,C,ISE,07/02/2026\n`, /comes twice/],
  ])('a failed download is refused (case %#)', (text, cause) =>
    expect(readVolume(textSource('day.csv', text))).rejects.toThrow(cause),
  );

  const symbols = Array.from(
    { length: 120 },
    (_, at) => `X${String.fromCharCode(65 + Math.floor(at / 26), 65 + (at % 26))}`,
  );
  const days = calendar.tradingDays('2024Q1');
  const day = (date, classes = symbols, rights = 'CP') =>
    OCC +
    classes.flatMap((symbol) => [...rights].map((right) => `1,${symbol},${symbol},C,${right},ISE,${date}\n`)).join('');
  async function contracts(volume) {
    const classes = [
      textSource('classes', `symbol,type,expirations\n${symbols.map((symbol) => `${symbol},stock,fri`).join('\n')}`),
    ];
    const { market } = await marketFromFiles(
      { classes, volume: volume.map((text) => textSource('day', text)) },
      '2024-05-02',
    );
    const facts = await market.factsOn(editionOn(calendar, '2024-05-02').from);
    return [symbols[0], symbols.at(-1)].map((symbol) => facts.of('MEMX', symbol).volume?.contracts);
  }
  const others = days.slice(1).map((date) => day(date));

  test.each([
    ['a whole day', [day(days[0])], [122, 122]],
    ['a day joined to itself', [day(days[0]) + day(days[0])], [122, 122]],
    ['a day cut at a line end', [day(days[0], symbols.slice(0, 80))], [undefined, undefined]],
    ['a day joined to itself without its header', [day(days[0]) + day(days[0]).replace(OCC, '')], [122, 122]],
    ['a day that lost its last twentieth', [day(days[0], symbols.slice(0, 114))], [undefined, undefined]],
    ['a day on which the last class did not trade', [day(days[0], symbols.slice(0, -1))], [122, 120]],
    ['one symbol', [day(days[0], symbols.slice(0, 1))], [undefined, undefined]],
    ['calls only', [day(days[0], symbols, 'C')], [undefined, undefined]],
    ['one symbol after the whole day', [day(days[0]), day(days[0], symbols.slice(0, 1))], [122, 122]],
  ])('a quarter whose first day is %s', async (_, first, expected) =>
    expect(await contracts([...first, ...others])).toEqual(expected),
  );

  test('a whole quarter of calls alone, or with no customer rows, gives no volume', async () => {
    expect(await contracts(days.map((date) => day(date, symbols, 'C')))).toEqual([undefined, undefined]);
    expect(await contracts(days.map((date) => day(date).replace(/,C,([CP]),/g, ',M,$1,')))).toEqual([
      undefined,
      undefined,
    ]);
  });

  test('totals come from the customers’ column, and a dotted count is read one way or refused', async () => {
    const totals = async (text) => [...(await readVolume(textSource('totals', text))).quarters.get('2024Q1').values()];
    expect(await totals('symbol,quarter,Contracts,Customer Volume\nALFA,2024Q1,400000,50000\n')).toEqual([50_000]);
    expect(await totals('symbol\tquarter\tcontracts\nALFA\t2024Q1\t400.000\nBRVO\t2024Q1\t400.100\n')).toEqual([
      400_000, 400_100,
    ]);
    await expect(totals('symbol\tquarter\tcontracts\nALFA\t2024Q1\t400.000\n')).rejects.toThrow(/could be/);
  });

  test('a quarter of one-symbol downloads says nothing of other classes', async () => {
    expect(await contracts(days.map((date) => day(date, symbols.slice(0, 1))))).toEqual([122, undefined]);
  });
});

describe('the classes command', () => {
  const DIRECTORY = [
    'ACT Symbol|Security Name|ETF|Test Issue',
    'ALFA|Alfa Inc. Common Stock|N|N',
    'ALFA.W|Alfa Inc. Warrants to purchase Common Stock|N|N',
    'ALFA$A|Alfa Inc. 6% Preferred|N|N',
    'NA|Made-up "Short" Futures ETN|N|N',
    'PAPA|Made-up Fund|Y|N',
    'ZTEST|Test Common Stock|N|Y',
    'File Creation Time: 0501202614:01|||',
  ].join('\r\n');
  const WEEKLYS = 'Company Name, Stock Symbol\n"ALFA INC","ALFA"\n"AN INDEX","IDX"\n';

  test('shows the changes and writes nothing, until told where', async () => {
    const before = 'Ticker,type,first_listed,expirations,desk note\nNA,stock,3/1/2021,fri,"keep, this"\n';
    const list = fileWith(before);
    const args = ['classes', fileWith(DIRECTORY), fileWith(WEEKLYS), '--update', list, '--format', 'csv'];
    const preview = await succeed(args);
    expect(preview.stdout).toBe('symbol,change,from,to\nNA,type,stock,etn\nALFA,added,,stock fri\n');
    expect(preview.stderr).toMatch(/no source gives a type.*IDX.*do not give first-listed dates/s);
    expect(readFileSync(list, 'utf8')).toBe(before);
    await succeed(args, '--output', list, '--all', '--prune');
    expect(readFileSync(list, 'utf8')).toBe(
      'Ticker,type,first_listed,expirations,desk note\nNA,etn,2021-03-01,,"keep, this"\nALFA,stock,,fri,\nPAPA,etf,,,\n',
    );
  });

  test('warns of too many own picks, and refuses a directory that is cut off', async () => {
    const list = fileWith(
      `symbol,type,expirations,own_picks\n${[...'ABCDEF'].map((symbol) => `${symbol},stock,,five-dollar`).join('\n')}`,
    );
    expect((await succeed('classes', fileWith(DIRECTORY), '--update', list)).stderr).toMatch(/6 own picks/);
    expect((await strikebook('classes', fileWith(DIRECTORY.replace(/File Creation.*/, '')))).stderr).toMatch(/cut off/);
  });
});

describe('real samples', () => {
  needsMarketData();
  const sample = (name) => real('formats', name);
  async function built(...names) {
    const output = join(newFolder(), 'classes.csv');
    await succeed('classes', names.map(sample), '--output', output);
    return Object.fromEntries(
      rowsOf(readFileSync(output, 'utf8')).map((row) => [row.symbol, `${row.type} ${row.expirations}`.trim()]),
    );
  }

  test('directories and weeklys lists give the right types', async () => {
    const directories = ['nasdaqlisted-2026-05-01.txt', 'otherlisted-2026-05-01.txt'];
    const all = await built(...directories);
    expect([all.VXX, all.ETN, all.NA, all.SPY, all.ZXIET, all.AACBR]).toEqual([
      'etn',
      'stock',
      'stock',
      'etf',
      undefined,
      undefined,
    ]);
    expect(await built('cboe-available-weeklys-2021-12-17.csv')).toMatchObject({
      VXX: 'etn fri',
      SPY: 'etf fri',
      ZS: 'stock fri',
    });
    expect(await built('cboe-symboldir-weeklys-2023.csv', ...directories)).toMatchObject({
      'BRK.B': 'stock fri',
      QQQ: 'etf fri',
    });
  });

  test('OCC’s samples are read, or refused with their cause', async () => {
    const totals = async (name) =>
      [...(await readVolume(textSource(name, readFileSync(sample(name))))).days.get('2026-07-02').contracts].map(
        ([key, { total }]) => [key, total],
      );
    expect(await totals('occ-volume-all-symbols.csv')).toEqual([
      ['AAL', 34_483],
      ['BE', 15_982],
    ]);
    expect(await totals('occ-volume-one-symbol.csv')).toEqual([['SPY', 1610]]);
    await expect(totals('occ-volume-error-bodies.txt')).rejects.toThrow(/OCC's error reply/);
    const { stdout } = await succeed(
      'audit',
      sample('occ-series-adds-deletes.txt'),
      '--classes',
      real('2026/classes.csv'),
      '--format',
      'csv',
    );
    expect(rowsOf(stdout).map(({ root, strike, verdict }) => `${root} ${strike} ${verdict}`)).toEqual([
      '4RSP 217.26 flex',
      'SPY 820 listable',
      '2AMP 500 flex',
    ]);
  });
});
