import * as z from 'zod';
import { maybeText, text } from './values.ts';

export const id = z.string().regex(/^[0-9a-f-]{36}$/, 'is not an id that this API gave');
export const started = z.object({ id: text });

export const outcome = <Result extends z.ZodType>(
  result: Result,
): z.ZodObject<{
  result: z.ZodNullable<Result>;
  refused: z.ZodNullable<z.ZodString>;
  progress: z.ZodNullable<z.ZodString>;
}> =>
  z.object({ result: result.nullable(), refused: maybeText, progress: maybeText }).meta({
    description:
      'The result and the refusal are both null until the job has ended. Meanwhile a long one gives its progress.',
  });
