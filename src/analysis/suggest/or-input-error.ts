import { InputError } from '../../common/input-error';

/** What `work` gives, or the reason why the input does not allow it. */
export async function orInputError<T>(work: () => Promise<T>): Promise<T | InputError> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}
