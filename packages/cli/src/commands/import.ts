import { BadFile, count } from '@strikebook/files';
import type { MarketDate } from '@strikebook/rules';
import { IMPORT_KINDS, type ImportKind, type Receipt } from '@strikebook/service';
import { Argument, type Command } from 'commander';
import { type Place, withJobs } from '../jobs.ts';
import { dateOption, withStore } from '../options.ts';
import { say, warn } from '../output.ts';
import { sourcesOf } from '../sources.ts';
import { describeRevision } from './rollover.ts';

export function describeReceipt(kind: ImportKind, { status, files, rows, effective }: Receipt): string {
  if (status === 'unchanged') return 'Nothing changed.';
  if (kind === 'settings') return 'Imported settings.';
  const from = kind === 'classes' ? `, in force ${effective ? `from ${effective}` : 'on all dates'}` : '';
  return `Imported ${kind}: ${count(rows, kind === 'amendments' ? 'change' : 'row')} from ${count(files.length, 'file')}${from}.`;
}

export function importCommand(program: Command): void {
  withStore(program.command('import'))
    .description('bring files into the store, all of them or none')
    .addArgument(new Argument('<kind>').choices(IMPORT_KINDS))
    .argument('<files...>', 'the files, or - for standard input')
    .addOption(dateOption('the day from which a class list applies', '--effective'))
    .option('--restore', 'take a file again that came in before, to undo a correction')
    .action(
      async (
        kind: ImportKind,
        files: string[],
        { effective, restore, ...place }: Place & { effective?: MarketDate; restore?: boolean },
      ) => {
        const sources = await sourcesOf(files);
        const { receipt, revised } = await withJobs(
          place,
          (jobs) => jobs.import({ kind, effective, restore }, sources),
          true,
        );
        if (receipt.status === 'refused') throw new BadFile(receipt.problems);
        warn(
          ...receipt.warnings,
          ...receipt.known.map(({ name }) => `${name} came in before and is left out; --restore takes it again.`),
        );
        say(describeReceipt(kind, receipt));
        for (const revision of revised) say(describeRevision(revision));
      },
    );
}
