import { useEffect, useRef, useState } from 'preact/hooks';
import type { Fault } from '../app/service/shapes.ts';
import { api, faultOf } from './api.ts';

export interface Answer<Result> {
  /** The last good one, which stays while the user is in the middle of a change. */
  result?: Result;
  fault?: Fault;
  pending: boolean;
}

const TYPING_PAUSE_MS = 200;

/** The answer to a request that changes as the user types. One is in flight at a time. `round` asks again. */
export function useAnswer<Result>(path: string, body: object | undefined, round = 0): Answer<Result> {
  const key = body && JSON.stringify([body, round]);
  const [state, setState] = useState<{ key?: string; result?: Result; fault?: Fault }>({});
  const queue = useRef(Promise.resolve());
  useEffect(() => {
    if (!body) return setState({});
    let isWanted = true;
    const ask = async (): Promise<void> => {
      if (!isWanted) return;
      try {
        const result = await api<Result>('POST', path, body);
        if (isWanted) setState({ key, result });
      } catch (error) {
        if (isWanted) setState(({ result }) => ({ key, result, fault: faultOf(error) }));
      }
    };
    const timer = setTimeout(() => {
      queue.current = queue.current.then(ask);
    }, TYPING_PAUSE_MS);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [path, key]);
  const pending = state.key !== key;
  return { result: state.result, fault: pending ? undefined : state.fault, pending };
}
