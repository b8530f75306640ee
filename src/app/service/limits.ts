/** What one server takes on. Stated in docs/service.md. */
export const SERVICE_LIMITS = {
  bodyBytes: 1024 * 1024,
  previewRows: 1000,
  previewBytes: 8 * 1024 * 1024,
  /** Of each table of a download or a fill. */
  rows: 10_000_000,
  downloads: 32,
  /** Previews, plans and saves: how many run at once, and how many may wait. */
  working: 2,
  waiting: 32,
  /** The heap of each process that makes rows, apart from a fill's. */
  heapMegabytes: 1024,
  rememberedFills: 100,
} as const;
