import { count } from '@strikebook/files';
import type { MarketDate } from '@strikebook/rules';
import type { RolloverResult } from '@strikebook/service';
import type { Command } from 'commander';
import { required } from '../desk.ts';
import { dateOption, withStore } from '../options.ts';
import { say, warn } from '../output.ts';

export function describeRevision({
  quarter,
  edition,
  revision,
  from,
  classes,
  gaps,
  published,
}: RolloverResult): string {
  const state = gaps.length > 0 ? 'incomplete' : 'complete';
  return `${published ? 'Published' : 'Unchanged'}: ${quarter} ${edition} tier table, revision ${revision}, from ${from}: ${count(classes, 'class', 'classes')}, ${state}.`;
}

export function rolloverCommand(program: Command): void {
  withStore(program.command('rollover'))
    .description('publish the tier tables that are due, and revise those whose data has changed')
    .addOption(dateOption('publish what is due by this day (default: today)'))
    .action(async ({ data, date }: { data?: string; date?: MarketDate }) => {
      const [{ withLocal, lambdaContext }, { rolloverHandler }] = await Promise.all([
        import('../local/runtime.ts'),
        import('../../../../functions/rollover/handler.ts'),
      ]);
      const results = await withLocal(required(data, '--data DIR'), {}, (local) =>
        rolloverHandler(local)({ date: date ?? local.store.today() }, lambdaContext()),
      );
      for (const result of results.filter((each) => each.published || each.quarter === results.at(-1)?.quarter)) {
        say(describeRevision(result));
        warn(...result.gaps.map((gap) => `  ${gap}`));
      }
    });
}
