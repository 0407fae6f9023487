import type { Output } from '@strikebook/api';
import { api } from '../api.ts';
import type { Job } from './job.ts';

type Page = Output<'batchPage'>;
export type Row = (Page['decisions'][number] | Page['series'][number]) & { /** From 1. */ readonly position: number };

const API_PAGE_ROWS = 5000;

/** Holds one page of a job's rows. Of the others it has seen it keeps only counts, by which it can skip them. */
export class RowReader {
  readonly #job: Job;
  readonly #counts = new Map<number, Map<string, number>>();
  #held: { page: number; rows: Promise<Row[]> } | undefined;

  constructor(job: Job) {
    this.#job = job;
  }

  /** From `start` up to `end`, among the rows with an outcome, or among all. */
  async read(outcome: string | undefined, start: number, end: number, isWanted: () => boolean): Promise<Row[]> {
    const found: Row[] = [];
    let passed = 0;
    for (let page = 1; page <= this.#job.result.pages && passed < end && isWanted(); page++) {
      const counts = this.#counts.get(page);
      const known = outcome ? counts && (counts.get(outcome) ?? 0) : API_PAGE_ROWS;
      if (known !== undefined && (known === 0 || passed + known <= start)) {
        passed += known;
        continue;
      }
      const rows = (await this.#rowsOf(page)).filter((row) => !outcome || row.outcome === outcome);
      found.push(...rows.slice(Math.max(0, start - passed), end - passed));
      passed += rows.length;
    }
    return found;
  }

  /** A page that is still on its way is shared too, and one that failed is asked for again. */
  #rowsOf(page: number): Promise<Row[]> {
    if (this.#held?.page === page) return this.#held.rows;
    const rows = this.#fetch(page);
    this.#held = { page, rows };
    rows.catch(() => {
      if (this.#held?.rows === rows) this.#held = undefined;
    });
    return rows;
  }

  async #fetch(page: number): Promise<Row[]> {
    const { decisions, series } = await api.batchPage({ id: this.#job.id, page });
    const rows = [...decisions, ...series].map((row, at) => ({
      ...row,
      position: (page - 1) * API_PAGE_ROWS + at + 1,
    }));
    const counts = new Map<string, number>();
    for (const { outcome } of rows) counts.set(outcome, (counts.get(outcome) ?? 0) + 1);
    this.#counts.set(page, counts);
    return rows;
  }
}
