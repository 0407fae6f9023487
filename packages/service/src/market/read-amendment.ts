import { fieldName } from '@strikebook/api';
import { resolveAmendment } from '@strikebook/api/amendment';
import { BadFile, readDocument, type Source } from '@strikebook/files';
import type { Amendment, ReferenceData } from '@strikebook/rules';

export async function readAmendment(source: Source, reference: ReferenceData): Promise<Amendment> {
  const result = resolveAmendment(await readDocument(source), reference);
  if ('amendment' in result) return result.amendment;
  throw new BadFile(
    result.fields.map(({ path, message }) => ({
      file: source.name,
      cause: `${fieldName(path) || 'the file'}: ${message}`,
    })),
  );
}
