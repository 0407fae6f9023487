import { count } from '@strikebook/files';
import type { MarketDate } from '@strikebook/rules';
import { aboutInvalidListings } from '@strikebook/service';
import type { Command } from 'commander';
import type { RolledOver } from '../../../../functions/rollover/handler.ts';
import { withDesk } from '../desk.ts';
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
      const earlier = results.filter(({ quarter, published }) => published && quarter !== results.at(-1)?.quarter);
      const incomplete = earlier.filter(({ gaps }) => gaps.length > 0).length;
      if (earlier.length > 0) {
        const quarters = [...new Set([earlier[0]?.quarter, earlier.at(-1)?.quarter])].join(' to ');
        say(
          `Caught up on ${quarters}: ${count(earlier.length, 'tier table')}, ${incomplete} incomplete. A rollover dated in a quarter shows its gaps.`,
        );
      }
      for (const result of results.filter(({ quarter }) => quarter === results.at(-1)?.quarter)) {
        say(describeRevision(result));
        warn(...result.gaps.map((gap) => `  ${gap}`));
      }
      warn(...aboutInvalidListings((await withDesk(place, ({ api }) => api.health({}))).invalidListings));
    });
}
