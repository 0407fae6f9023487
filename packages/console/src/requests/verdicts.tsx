import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Confirm } from '../confirm.tsx';
import { count, figure, save } from '../format.ts';
import { Badge, Notices, Pager, pageOf, Reasons, STATUSES, type Status } from '../parts.tsx';
import { type Batch, byVenue, csvOf, type Line, toList } from './batch.ts';

const statusOf = ({ decision, outcome }: Line): Status =>
  outcome === 'listed' || outcome === 'already-listed' ? 'listed' : decision.verdict;

export function Verdicts({ batch, today, onList }: { batch: Batch; today: string; onList(): void }): JSX.Element {
  const [page, setPage] = useState(0);
  const good = toList(batch);
  const late = good.filter(({ series }) => series.listingDate < today).length;
  const foreign = batch.lines.filter(({ series }) => !batch.ownVenues.includes(series.venue)).length;
  const totals = STATUSES.map(
    (status) => [status, batch.lines.filter((line) => statusOf(line) === status).length] as const,
  );
  return (
    <section class="card">
      <div class="row between">
        <span class="row" role="status">
          <span class="muted">From {batch.source}:</span>
          {totals.map(
            ([status, total]) =>
              total > 0 && (
                <span class="row tight" key={status}>
                  {figure(total)} <Badge status={status} />
                </span>
              ),
          )}
        </span>
        <span class="row">
          <Pager total={batch.lines.length} page={page} onChange={setPage} />
          <button type="button" onClick={() => save('verdicts.csv', csvOf(batch))}>
            Download CSV
          </button>
          {batch.lines.some(({ series }) => batch.ownVenues.includes(series.venue)) && (
            <Confirm
              label={`List ${figure(good.length)} listable…`}
              question={`List ${count(good.length, 'series', 'series')}?`}
              answer="List them"
              disabled={good.length === 0}
              onConfirm={onList}
            >
              <p>
                {byVenue(good)
                  .map(([venue, lines]) => `${figure(lines.length)} at ${venue}`)
                  .join(', ')}
                . A ledger entry cannot be edited or removed.
              </p>
              {late > 0 && <p>With a listing date in the past, {figure(late)} will be marked late.</p>}
              {foreign > 0 && (
                <p>This leaves out {count(foreign, 'row')} of venues that this installation does not list for.</p>
              )}
            </Confirm>
          )}
        </span>
      </div>
      <div class="scroll">
        <table class="rows">
          <thead>
            <tr>
              <th>Venue</th>
              <th>Symbol</th>
              <th>Expiration</th>
              <th class="number">Strike</th>
              <th>Listing date</th>
              <th>Verdict</th>
              <th class="number" title="How many more strikes the weekly may have, before any of these rows">
                Strikes left
              </th>
              <th>Nearest listable</th>
              <th>Why</th>
            </tr>
          </thead>
          <tbody>
            {pageOf([...batch.lines.entries()], page).map(([at, line]) => {
              const { venue, symbol, expiration, strike, listingDate, nearest, strikesLeft } = line.decision;
              return (
                <tr key={at}>
                  <td>{venue}</td>
                  <td>{symbol}</td>
                  <td>{expiration}</td>
                  <td class="number">{strike}</td>
                  <td>{listingDate}</td>
                  <td>
                    <Badge status={statusOf(line)} />
                  </td>
                  <td class="number">{strikesLeft}</td>
                  <td>{[nearest?.below, nearest?.above].filter(Boolean).join(' · ')}</td>
                  <td class="prose">
                    <Reasons decision={line.decision} as="div" />
                  </td>
                </tr>
              );
            })}
          </tbody>
        </table>
      </div>
      <Notices notices={batch.notices} />
    </section>
  );
}
