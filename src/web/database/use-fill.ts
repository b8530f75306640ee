import { useState } from 'preact/hooks';
import type { Fill, RunInput } from '../../app/service/shapes.ts';
import { api, faultOf } from '../api.ts';

const POLL_MS = 200;

export interface Filling {
  fill?: Fill;
  start(run: RunInput): Promise<void>;
  cancel(): void;
}

/** Starts a fill and follows it. One that stops at a question starts again once that is answered. */
export function useFill(ask: (question: string) => Promise<boolean>): Filling {
  const [fill, setFill] = useState<Fill>();
  const follow = async (run: RunInput, yes: string[]): Promise<Fill> => {
    let state = await api<Fill>('POST', 'fills', { ...run, yes });
    while (state.status === 'running') {
      setFill(state);
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
      state = await api<Fill>('GET', `fills/${state.id}`);
    }
    if (state.error?.code !== 'question') return state;
    const { message } = state.error;
    return (await ask(message)) ? follow(run, [...yes, message]) : { id: state.id, status: 'cancelled' };
  };
  return {
    fill,
    async start(run) {
      setFill({ id: '', status: 'running' });
      setFill(await follow(run, []).catch((error): Fill => ({ id: '', status: 'failed', error: faultOf(error) })));
    },
    // The polling shows what came of it.
    cancel: () => void api('DELETE', `fills/${fill?.id}`).catch(() => {}),
  };
}
