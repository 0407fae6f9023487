import { ApiError } from '@strikebook/api';

/** A refused batch is a result to print, and its problem document holds all of the answer. */
export async function evenIfRefused<Answer>(call: Promise<Answer>): Promise<Answer> {
  try {
    return await call;
  } catch (error) {
    if (!(error instanceof ApiError) || error.problem.status !== 422) throw error;
    const { type: _type, title: _title, status: _status, detail: _detail, ...answer } = error.problem;
    return answer as Answer;
  }
}
