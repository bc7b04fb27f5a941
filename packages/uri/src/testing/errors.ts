import { UrikitError } from '../errors.js';

/** The code of the urikit error that `action` throws. */
export function codeOf(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof UrikitError) return error.code;
    throw error;
  }
  return 'nothing thrown';
}
