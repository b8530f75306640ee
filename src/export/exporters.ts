import type { Exporter } from './exporter.ts';
import { codeExporters } from './formats/code.ts';
import { csv, tsv } from './formats/delimited.ts';
import { influx } from './formats/influx.ts';
import { json, ndjson } from './formats/json.ts';
import { html, markdown, xml } from './formats/markup.ts';
import { parquet } from './formats/parquet.ts';
import { sql } from './formats/sql.ts';
import { xlsx } from './formats/xlsx.ts';

export const builtInExporters: Exporter[] = [
  sql,
  csv,
  tsv,
  json,
  ndjson,
  xml,
  html,
  markdown,
  xlsx,
  parquet,
  influx,
  ...codeExporters,
];
