import { redactUrl } from '../../../dialects/redact.ts';
import { messageOf, SeederError } from '../../schema/errors.ts';
import type { Fault } from './shapes.ts';

/** A failure in the form in which it travels between processes, and to the client. */
export class ServiceError extends Error {
  readonly fault: Fault;

  constructor(fault: Fault) {
    super(fault.message);
    this.fault = fault;
  }
}

export function refusal(code: string, message: string, hint?: string): ServiceError {
  return new ServiceError({ code, message, hint });
}

export function faultOf(error: unknown): Fault {
  if (error instanceof ServiceError) return error.fault;
  const message = redactUrl(messageOf(error));
  if (!(error instanceof SeederError)) return { code: 'internal', message };
  return { code: error.code, message, hint: error.hint && redactUrl(error.hint), position: error.position };
}
