import { rename, writeFile } from 'node:fs/promises';
import {
  count,
  fieldColumns,
  readAll,
  readClasses,
  readDirectory,
  textSource,
  updateClassList,
} from '@strikebook/files';
import { InvalidValue, newYorkDate } from '@strikebook/rules';
import { marketFromFiles } from '@strikebook/service';
import type { Command } from 'commander';
import { formatOption } from '../options.ts';
import { type Format, print, warn } from '../output.ts';
import { sourceOf, sourcesOf } from '../sources.ts';

interface ClassesOptions {
  update?: string;
  output?: string;
  all?: boolean;
  prune?: boolean;
  amendments?: string;
  format: Format;
}

export function classesCommand(program: Command): void {
  program
    .command('classes')
    .description("build or update a class list from Nasdaq Trader's directories and Cboe's weeklys lists")
    .argument('<sources...>')
    .option('--update <file>', 'the class list to start from')
    .option('--output <file>', 'write the new list here, as CSV; without this, only the changes are shown')
    .option('--all', "add every stock and fund in the directories, not only Cboe's weekly classes")
    .option('--prune', "remove the weeklies of classes that Cboe's lists lack")
    .option('--amendments <file>', 'the amendment that adds a venue which the list names')
    .addOption(formatOption())
    .action(async (files: string[], { update, output, all, prune = false, amendments, format }: ClassesOptions) => {
      if (output && /\.(xlsx|jsonl?|gz|tsv)$/i.test(output))
        throw new InvalidValue(`The list is written as plain CSV, so ${output} is no name for it.`);
      const directories = await readAll(await sourcesOf(files), readDirectory);
      const today = newYorkDate(new Date());
      const amending = await sourcesOf(amendments ? [amendments] : []);
      const { venues } = (await marketFromFiles({ amendments: amending }, today)).market;
      const list = update ? await readClasses(await sourceOf(update), venues) : undefined;
      const onlyDirectories = !list && directories.every(({ kind }) => kind === 'securities');
      const { csv, changes, notes } = updateClassList(directories, { all: all ?? onlyDirectories, prune }, list);
      if (!list && changes.length === 0) throw new InvalidValue(notes[0]);

      // Read back as an import would read it, which also counts each venue's own picks.
      const { warnings } = await marketFromFiles(
        { amendments: amending, classes: [textSource(output ?? 'the new list', csv)] },
        today,
      );
      print(format, {
        items: changes,
        columns: fieldColumns('symbol', 'change', 'from', 'to'),
        json: { changes, notes, warnings },
      });
      warn(...notes, ...warnings);
      if (!output)
        return warn(`${count(changes.length, 'change')}. Nothing was written; --output FILE writes the list.`);
      await writeFile(`${output}.${process.pid}`, csv);
      await rename(`${output}.${process.pid}`, output);
      warn(`${count(changes.length, 'change')}, written to ${output}.`);
    });
}
