import { ApiError } from '@strikebook/api';
import { InvalidValue } from '@strikebook/rules';
import { NotFound, Unavailable } from '@strikebook/service';
import { Command, CommanderError } from 'commander';
import manifest from '../../../package.json' with { type: 'json' };
import { checkCommand } from './commands/check.ts';
import { demoCommand } from './commands/demo.ts';
import { importCommand } from './commands/import.ts';
import { rolloverCommand } from './commands/rollover.ts';
import { serveCommand } from './commands/serve.ts';
import { EXIT, warn } from './output.ts';

const COMMANDS = [demoCommand, checkCommand, importCommand, rolloverCommand, serveCommand];

export async function run(argv: readonly string[]): Promise<void> {
  const program = new Command('strikebook')
    .description(manifest.description)
    .version(manifest.version)
    .exitOverride()
    .showHelpAfterError('(add --help for usage)');
  for (const add of COMMANDS) add(program);
  try {
    await program.parseAsync(argv, { from: 'user' });
  } catch (error) {
    // Never 1, which would read as a verdict.
    process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? EXIT.well : EXIT.unusable;
    if (error instanceof CommanderError) return;
    const explained =
      [InvalidValue, NotFound, Unavailable, ApiError].some((kind) => error instanceof kind) ||
      'syscall' in (error as object);
    warn(...String(explained ? (error as Error).message : (error as Error).stack).split('\n'));
  }
}
