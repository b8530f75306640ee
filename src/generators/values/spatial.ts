import type { ColumnType } from '../../schema/column-type.ts';
import { mapSpace, type Space } from '../spaces.ts';
import { tieredSource, type ValueSource } from './source.ts';

type Corners = [x: number, y: number, right: number, top: number];

const PER_DEGREE = 10_000;
const SIDE = 120 * PER_DEGREE;
const SHAPE_WIDTH = 100;

/** Small squares within 60 degrees of the origin, which are on the globe whichever axis is the latitude. */
export const places: Space<Corners> = {
  size: SIDE * SIDE,
  at(position) {
    const x = (position % SIDE) - SIDE / 2;
    const y = Math.floor(position / SIDE) - SIDE / 2;
    return [x / PER_DEGREE, y / PER_DEGREE, (x + SHAPE_WIDTH) / PER_DEGREE, (y + SHAPE_WIDTH) / PER_DEGREE];
  },
};

/** `extra` holds the third and fourth coordinates, and `mark` says which they are. */
function wellKnownText(shape: string, mark: string, [x, y, right, top]: Corners): string {
  const extra = ' 0'.repeat(mark.length);
  const [a, b, c, d] = [`${x} ${y}`, `${right} ${y}`, `${right} ${top}`, `${x} ${top}`].map((point) => point + extra);
  const [line, ring, triangle] = [`(${a},${b},${c})`, `((${a},${b},${c},${d},${a}))`, `((${a},${b},${c},${a}))`];
  const bodies: Record<string, string> = {
    LINESTRING: line,
    CIRCULARSTRING: line,
    POLYGON: ring,
    CURVEPOLYGON: ring,
    TRIANGLE: triangle,
    MULTIPOINT: `(${a},${c})`,
    MULTILINESTRING: `(${line})`,
    MULTICURVE: `(${line})`,
    COMPOUNDCURVE: `(${line})`,
    MULTIPOLYGON: `(${ring})`,
    MULTISURFACE: `(${ring})`,
    POLYHEDRALSURFACE: `(${ring})`,
    TIN: `(${triangle})`,
    GEOMETRYCOLLECTION: `(POINT${mark && ` ${mark}`}(${a}))`,
  };
  return `${shape in bodies ? shape : 'POINT'}${mark && ` ${mark}`}${bodies[shape] ?? `(${a})`}`;
}

export function spatialSource({ shape = 'GEOMETRY' }: ColumnType): ValueSource {
  const [, name = shape, mark = ''] = /^(.*?) ?(ZM|Z|M)?$/.exec(shape) ?? [];
  return tieredSource(mapSpace(places, (corners) => wellKnownText(name, mark, corners)));
}
