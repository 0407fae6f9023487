import { textSource } from '@strikebook/files';
import { InvalidValue } from '@strikebook/rules';
import type { Command } from 'commander';
import { withDesk } from '../desk.ts';
import { noPlace, type Place, withJobs } from '../jobs.ts';
import { formatOption, withStore } from '../options.ts';
import { type Format, print } from '../output.ts';

async function setOwnVenues(place: Place, named: readonly string[]): Promise<void> {
  const venues = named.flatMap((text) => text.split(','));
  const settings = { venues: venues.join().toLowerCase() === 'all' ? 'all' : venues };
  const source = textSource('settings.json', JSON.stringify(settings));
  const { receipt } = await withJobs(place, (jobs) => jobs.import({ kind: 'settings' }, [source]), true);
  if (receipt.status === 'refused') throw new InvalidValue(receipt.problems.map(({ cause }) => cause).join('\n'));
}

export function venuesCommand(program: Command): void {
  withStore(program.command('venues'))
    .description('show or set the venues that this installation lists and signs for')
    .argument('[venues...]', 'its own venues from now on, or "all"')
    .addOption(formatOption())
    .action(async (named: string[], { format, ...place }: Place & { format: Format }) => {
      if (!place.data && !place.api) throw noPlace();
      if (named.length > 0) await setOwnVenues(place, named);
      // A stack of an earlier release has no such field, and signs for all.
      const { venues, ownVenues = venues } = await withDesk(place, ({ api }) => api.health({}));
      print(format, {
        items: venues,
        columns: { venue: (venue) => venue, own: (venue) => (ownVenues.includes(venue) ? 'yes' : 'no') },
        json: { venues, ownVenues },
      });
    });
}
