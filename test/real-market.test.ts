import { readFileSync } from 'node:fs';
import { createClient } from '@strikebook/api';
import { addDays, Calendar, weekdayOf } from '@strikebook/rules';
import { expect, test } from 'vitest';
import { newFolder, rowsOf, serving, strikebook, succeed } from './support/command.ts';
import { needsMarketData, real } from './support/market-data.ts';

needsMarketData();

test('the calendar equals the answer file on every day from 2000 to 2030', () => {
  const closures = new Set(
    rowsOf(readFileSync(real('calendar/closures-2000-2030.csv'), 'utf8')).map(({ date }) => date),
  );
  const calendar = new Calendar();
  const wrong = [];
  for (let day = '2000-01-01'; day <= '2030-12-31'; day = addDays(day, 1)) {
    if (calendar.isBusinessDay(day) !== (weekdayOf(day) % 6 !== 0 && !closures.has(day))) wrong.push(day);
  }
  expect([closures.size, wrong]).toEqual([293, []]);
});

test('no real far weekly is rejected, from files or through import, rollover and HTTP', async () => {
  const [series, classes, prices] = ['far-weeklies.csv', 'classes.csv', 'closes.csv.gz'].map((name) =>
    real('2026', name),
  );
  const checked = JSON.parse(
    (await strikebook('check', series, '--venue', 'MEMX', '--classes', classes, '--prices', prices, '--format', 'json'))
      .stdout,
  );
  expect(checked.summary).toEqual({ listable: 11_820, rejected: 0, undetermined: 6687 });

  const data = newFolder();
  await succeed('import', 'classes', classes, '--data', data);
  await succeed('import', 'prices', prices, '--data', data);
  await succeed('rollover', '--date', '2026-08-21', '--data', data);
  const server = await serving(['serve', '--data', data]);
  const rows = rowsOf(readFileSync(series, 'utf8')).map(({ listing_date, ...rest }) => ({
    ...rest,
    listingDate: listing_date,
  }));
  const decisions = [];
  for (let at = 0; at < rows.length; at += 5000) {
    decisions.push(
      ...(
        await createClient(server).validate({
          venue: 'MEMX',
          listingDate: '2026-07-02',
          series: rows.slice(at, at + 5000),
        })
      ).decisions,
    );
  }
  await server.stop();
  // Nothing is listed in this store, and a file has no ledger.
  expect(decisions).toEqual(checked.decisions.map((decision) => ({ ...decision, strikesLeft: 30 })));
});
