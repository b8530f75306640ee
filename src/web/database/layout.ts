import type { PlannedTable } from '../../app/service/shapes.ts';

export const BOX = { width: 156, height: 54 };
const GAP = { x: 48, y: 30 };
const MARGIN = 20;

export interface Point {
  x: number;
  y: number;
}

export interface Layout {
  places: Map<string, Point>;
  width: number;
  height: number;
}

/** Each table stands one layer past its furthest parent. A cycle is cut where it is met again. */
function layersOf(tables: PlannedTable[]): PlannedTable[][] {
  const byName = new Map(tables.map((table) => [table.name, table]));
  const depths = new Map<string, number>();
  const depthOf = (name: string): number => {
    const known = depths.get(name);
    if (known !== undefined) return known;
    depths.set(name, -1);
    const parents = byName.get(name)?.references.filter(({ parent }) => byName.has(parent)) ?? [];
    const depth = Math.max(-1, ...parents.map(({ parent }) => depthOf(parent))) + 1;
    depths.set(name, depth);
    return depth;
  };
  const layers: PlannedTable[][] = [];
  for (const table of tables.toSorted((a, b) => a.name.localeCompare(b.name))) {
    const depth = depthOf(table.name);
    layers[depth] = [...(layers[depth] ?? []), table];
  }
  return layers;
}

/** Parents stand to the left, and each child as near to its parents' height as there is room for. */
export function layOut(tables: PlannedTable[]): Layout {
  const places = new Map<string, Point>();
  const parents = new Set(tables.flatMap(({ references }) => references.map(({ parent }) => parent)));
  const wantedY = ({ references }: PlannedTable): number => {
    const heights = references.flatMap(({ parent }) => places.get(parent)?.y ?? []);
    return heights.length === 0 ? MARGIN : heights.reduce((sum, y) => sum + y) / heights.length;
  };
  for (const [depth, layer] of layersOf(tables).entries()) {
    const wishes = layer.map((table) => ({
      name: table.name,
      y: wantedY(table),
      loose: parents.has(table.name) ? 0 : 1,
    }));
    let free = MARGIN;
    for (const { name, y } of wishes.sort((a, b) => a.y - b.y || a.loose - b.loose)) {
      places.set(name, { x: MARGIN + depth * (BOX.width + GAP.x), y: Math.max(y, free) });
      free = Math.max(y, free) + BOX.height + GAP.y;
    }
  }
  const reach = (axis: keyof Point): number => Math.max(0, ...[...places.values()].map((place) => place[axis]));
  return { places, width: reach('x') + BOX.width + 1.5 * MARGIN, height: reach('y') + BOX.height + MARGIN };
}

/** The nearest height at which a link can cross a layer without running behind a table. */
function passage({ places }: Layout, { x, y }: Point): number {
  const middleOf = (place: Point): number => place.y + BOX.height / 2;
  const clearance = (BOX.height + GAP.y) / 2;
  const inTheWay = [...places.values()].find((place) => place.x === x && Math.abs(y - middleOf(place)) < clearance);
  return inTheWay ? middleOf(inTheWay) + (y < middleOf(inTheWay) ? -clearance : clearance) : y;
}

/** From a child to its parent, as an SVG path. */
export function linkPath(layout: Layout, child: Point, parent: Point): string {
  const end = { x: parent.x + BOX.width, y: parent.y + BOX.height / 2 };
  if (child === parent) return `M${end.x} ${end.y + 16}c30 0 30 -32 0 -32`;
  let at = { x: child.x, y: child.y + BOX.height / 2 };
  let path = `M${at.x} ${at.y}`;
  const curveTo = ({ x, y }: Point): string => `C${at.x - GAP.x / 2} ${at.y} ${x + GAP.x / 1.5} ${y} ${x} ${y}`;
  for (let x = child.x - BOX.width - GAP.x; x > parent.x; x -= BOX.width + GAP.x) {
    const y = passage(layout, { x, y: (at.y + end.y) / 2 });
    path += `${curveTo({ x: x + BOX.width, y })}H${x}`;
    at = { x, y };
  }
  return path + curveTo(end);
}
