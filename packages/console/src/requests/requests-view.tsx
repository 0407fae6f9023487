import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { ViewProps } from '../address.ts';
import { type Health, messageOf } from '../api.ts';
import { actionOf } from '../jobs/actions.ts';
import { type Job, JobRefused, JobSilent, preview, previewAgain, record, type Terms } from '../jobs/job.ts';
import { JobRows } from '../jobs/job-rows.tsx';
import { JobSummary } from '../jobs/job-summary.tsx';
import { Empty, Problem } from '../parts.tsx';
import { type Batch, checkIfSmall, list } from './batch.ts';
import { RequestForm } from './request-form.tsx';
import { Verdicts } from './verdicts.tsx';

interface State {
  readonly batch?: Batch;
  readonly job?: Job;
  readonly error?: string;
  readonly busy?: string;
}

type Work = (report: (progress: string) => void) => Promise<State>;

const explained = (error: unknown): string =>
  error instanceof JobRefused || error instanceof JobSilent ? error.message : messageOf(error);

const MAY_BE_RECORDED = 'The batch may have been recorded. Confirm it again to find out: it cannot be recorded twice.';

export function RequestsView({ address, go, health }: ViewProps & { health: Health }): JSX.Element {
  const { venue = health.ownVenues[0] ?? '', date = health.businessDay } = address;
  const action = actionOf(address.action);
  const [state, setState] = useState<State>({});
  const turn = useRef(0);
  function clear(): void {
    turn.current++;
    setState({});
  }
  // Verdicts for another action, venue or date must not stay to be recorded, nor arrive late.
  useEffect(() => clear, [action, venue, date]);

  async function run(busy: string, work: Work, kept: State = {}): Promise<void> {
    const own = ++turn.current;
    const show = (next: State): void => {
      if (own === turn.current) setState(next);
    };
    show({ ...kept, busy });
    show(
      await work((progress) => show({ ...kept, busy: progress })).catch((error) => ({
        ...kept,
        error: explained(error),
      })),
    );
  }
  const send = (terms: Terms, content: Blob): Promise<void> =>
    run('Checking…', async (report) => {
      const batch = action === 'list' && (await checkIfSmall(terms, content, health.ownVenues));
      if (batch) return { batch };
      if (health.ownVenues.includes(venue)) return { job: await preview(terms, content, report) };
      return {
        error: `A file of this size is checked here only for ${health.ownVenues.join(' and ')}. For ${venue}, use "strikebook check".`,
      };
    });
  const confirm = (dryRun: Job): Promise<void> =>
    run('Recording…', (report) =>
      record(dryRun, report).then(
        (job) => ({ job }),
        // A refusal is final for its key. After any other failure the same key finds the same job.
        (error) =>
          error instanceof JobRefused
            ? { error: error.message }
            : { job: dryRun, error: `${explained(error)}\n${MAY_BE_RECORDED}` },
      ),
    );
  const { batch, job, error, busy } = state;

  return (
    <>
      <RequestForm {...{ action, venue, date, health, go }} busy={Boolean(busy)} onEdit={clear} onSend={send} />
      {busy && (
        <p class="loading" role="status" aria-busy="true">
          {busy}
        </p>
      )}
      {error && <Problem text={error} />}
      {batch?.results.map((result) => (
        <div class="banner" role="status" key={result}>
          <p>{result}</p>
        </div>
      ))}
      {batch?.lines.length === 0 && (
        <Empty title="There are no series">
          <p>Only a header was found in {batch.source}.</p>
        </Empty>
      )}
      {batch && batch.lines.length > 0 && (
        <div inert={Boolean(busy)}>
          <Verdicts
            batch={batch}
            today={health.today}
            onList={() => run('Listing…', async () => ({ batch: await list(batch) }), { batch })}
          />
        </div>
      )}
      {job && (
        <div key={job.id}>
          <JobSummary
            job={job}
            today={health.today}
            onRecord={() => confirm(job)}
            onCheckAgain={() => run('Checking…', async (report) => ({ job: await previewAgain(job, report) }))}
          />
          <JobRows job={job} />
        </div>
      )}
    </>
  );
}
