import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { ViewProps } from '../address.ts';
import { type Health, messageOf } from '../api.ts';
import { Choice, DateField, Empty, Problem } from '../parts.tsx';
import { type Batch, check, list } from './batch.ts';
import { Verdicts } from './verdicts.tsx';

/** What fits in one request once it is in base 64. */
const MOST_FILE_BYTES = 3_000_000;

export function RequestsView({ address, go, health }: ViewProps & { health: Health }): JSX.Element {
  const { venue = health.venues[0] ?? '', date = health.businessDay } = address;
  const [text, setText] = useState('');
  const [state, setState] = useState<{ batch?: Batch; error?: string; busy?: string }>({});
  const picker = useRef<HTMLInputElement>(null);
  // Verdicts for another venue or date must not stay to be listed.
  useEffect(() => setState({}), [venue, date]);

  async function run(busy: string, work: () => Promise<Batch>, kept?: Batch): Promise<void> {
    setState({ batch: kept, busy });
    setState(
      await work().then(
        (batch) => ({ batch }),
        (error) => ({ batch: kept, error: messageOf(error) }),
      ),
    );
  }
  function checkContent(name: string, content: Blob): void {
    if (content.size > MOST_FILE_BYTES)
      setState({ error: `${name} is over 3 MB. Use "strikebook check" for a file of this size.` });
    else void run('Checking…', () => check(name, content, venue, date));
  }
  function checkFile(files: FileList | null | undefined): void {
    if (files?.[0]) checkContent(files[0].name, files[0]);
  }
  const checkText = (): void => checkContent('the pasted rows', new Blob([text]));
  const { batch, error, busy } = state;

  return (
    <>
      <form
        class="card"
        onSubmit={(event) => {
          event.preventDefault();
          checkText();
        }}
        onDragOver={(event) => event.preventDefault()}
        onDrop={(event) => {
          if (!event.dataTransfer?.files.length) return;
          event.preventDefault();
          if (!busy) checkFile(event.dataTransfer.files);
        }}
      >
        <fieldset disabled={Boolean(busy)}>
          <label>
            <span>Paste rows of symbol, expiration and strike, or OSI symbols. Or drop a CSV or xlsx file here.</span>
            <textarea
              rows={6}
              spellcheck={false}
              placeholder={'ALFA\t5/31/2024\t150\nALFA\t5/31/2024\t152.5'}
              value={text}
              onInput={(event) => {
                setText(event.currentTarget.value);
                setState({});
              }}
              onKeyDown={(event) => event.key === 'Enter' && (event.ctrlKey || event.metaKey) && checkText()}
            />
          </label>
          <div class="controls">
            <Choice label="Venue" value={venue} options={health.venues} onChange={(chosen) => go({ venue: chosen })} />
            <DateField value={date} onChange={(chosen) => go({ date: chosen })} />
            <button type="submit" class="primary" disabled={!text.trim()}>
              Check
            </button>
            <button type="button" onClick={() => picker.current?.click()}>
              Choose a file…
            </button>
            <input
              ref={picker}
              type="file"
              hidden
              onChange={({ currentTarget }) => {
                checkFile(currentTarget.files);
                currentTarget.value = '';
              }}
            />
          </div>
        </fieldset>
      </form>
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
          <Verdicts batch={batch} today={health.today} onList={() => run('Listing…', () => list(batch), batch)} />
        </div>
      )}
    </>
  );
}
