import { Downloads } from './downloads.ts';
import { Fills } from './fills.ts';
import { ShortTasks } from './short-tasks.ts';

/** A whole database's plan, and a download's start, get this many times the time limit. */
export const PATIENCE = 6;

/** The work behind the HTTP API. None of it runs in the server's own process, so no format can hold that up. */
export interface Service {
  tasks: ShortTasks;
  downloads: Downloads;
  fills: Fills;
  close(): Promise<void>;
}

export function openService(timeLimit: number, warn: (message: string) => void): Service {
  const tasks = new ShortTasks(timeLimit);
  const downloads = new Downloads(timeLimit * PATIENCE, warn);
  const fills = new Fills();
  return {
    tasks,
    downloads,
    fills,
    close() {
      tasks.close();
      downloads.close();
      return fills.close();
    },
  };
}
