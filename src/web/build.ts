import type { UserConfig } from 'tsdown';

export function pageBuilds(_outDir: string): UserConfig[] {
  return [];
}
