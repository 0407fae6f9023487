import { count } from '@strikebook/files';
import type { MarketDate } from '@strikebook/rules';
import type { Command } from 'commander';
import type { RolledOver } from '../../../../functions/rollover/handler.ts';
import { type Place, withJobs } from '../jobs.ts';
import { dateOption, withStore } from '../options.ts';
import { say, warn } from '../output.ts';

export function describeRevision({ quarter, edition, revision, from, classes, gaps, published }: RolledOver): string {
  const state = gaps.length > 0 ? 'incomplete' : 'complete';
  return `${published ? 'Published' : 'Unchanged'}: ${quarter} ${edition} tier table, revision ${revision}, from ${from}: ${count(classes, 'class', 'classes')}, ${state}.`;
}

export function rolloverCommand(program: Command): void {
  withStore(program.command('rollover'))
    .description('publish the tier tables that are due, and revise those whose data has changed')
    .addOption(dateOption('publish what is due by this day (default: today)'))
    .action(async ({ date, ...place }: Place & { date?: MarketDate }) => {
      const results = await withJobs(place, (jobs) => jobs.rollover({ date }));
      for (const result of results.filter((each) => each.published || each.quarter === results.at(-1)?.quarter)) {
        say(describeRevision(result));
        warn(...result.gaps.map((gap) => `  ${gap}`));
      }
    });
}
