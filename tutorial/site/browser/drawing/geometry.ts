/**
 * Works out where a drawing's arrows and labels go. The arrows between states come first.
 * Then the start marks, the loops and the labels each take the place that is least crowded.
 */

import { along, type Curve, loop, straight, trail } from "./curves";
import { writeLabel } from "./labels";
import { linksOf } from "./links";
import { type Arrow, byEnds, type Drawing, type State } from "./model";
import { atAngle, type Box, direction, leftOf, type Point, plus } from "./points";
import { cheapest, Room } from "./room";
import { boxOf, rim, shortened, textWidth } from "./shapes";

export interface Route {
  arrow: Arrow;
  curve: Curve;
  /** As for an arrow's `bend`, whether it was chosen by hand or not. */
  bend: number;
  label: Box & { text: string };
}

export interface Scene {
  nodes: { state: State; box: Box; entrance?: Curve }[];
  routes: Route[];
  /** The room that is taken by everything above. */
  taken: Box[];
}

const LOOP_ANGLES = [270, 90, 315, 225, 45, 135, 0, 180];
const ENTRANCE_ANGLES = [180, 225, 135, 270, 90];
const LABEL_PLACES = [0.5, 0.38, 0.62, 0.26, 0.74];

export function sceneOf(drawing: Drawing): Scene {
  const boxes = drawing.states.map(boxOf);
  const room = new Room();
  room.take(boxes);
  const boxAt = (q: number) => boxes[q] as Box;

  const links = linksOf(drawing, boxes);
  for (const { curve } of links) room.take(trail(curve));

  const nodes = drawing.states.map((state, q) => {
    const box = boxAt(q);
    if (!state.start) return { state, box };
    const options = ENTRANCE_ANGLES.map((angle) => entranceTo(box, angle));
    const entrance = cheapest(options, (curve) => room.crowding(trail(curve).slice(0, -1)));
    room.take(trail(entrance));
    return { state, box, entrance };
  });

  const loops = drawing.arrows
    .filter(({ source, target }) => source === target)
    .sort(byEnds)
    .map((arrow) => {
      const options = (arrow.bend === undefined ? LOOP_ANGLES : [arrow.bend]).map((bend) => {
        const curve = loop(boxAt(arrow.source), bend);
        return { arrow, bend, curve, label: labelBeside(arrow, along(curve, 0.5), atAngle(bend)) };
      });
      const space = ({ curve }: Route) => ({ centre: along(curve, 0.5), half: { x: 20, y: 20 } });
      const route = cheapest(options, (option) => room.crowding([space(option), option.label]));
      room.take([...trail(route.curve), route.label]);
      return route;
    });

  const labelled = links.map(({ side, ...link }) => {
    const label = cheapest(labelsAlong(link.arrow, link.curve, side), (x) => room.crowding([x]));
    room.take([label]);
    return { ...link, label };
  });
  return { nodes, routes: [...labelled, ...loops], taken: room.taken };
}

function entranceTo(box: Box, angle: number): Curve {
  const tip = rim(box, atAngle(angle));
  return straight(plus(tip, atAngle(angle), 32), tip);
}

/** The places for an arrow's label, the best first: in the middle, on the left if `side` is 1. */
function labelsAlong(arrow: Arrow, curve: Curve, side: number): Route["label"][] {
  const left = leftOf(direction(curve[0], curve[3]));
  const best = side || (left.y > 0 ? -1 : 1);
  return [best, -best].flatMap((sign) =>
    LABEL_PLACES.map((t) => {
      const { x, y } = leftOf(direction(along(curve, t), along(curve, t + 0.01)));
      return labelBeside(arrow, along(curve, t), { x: sign * x, y: sign * y });
    }),
  );
}

function labelBeside({ symbols }: Arrow, point: Point, away: Point): Route["label"] {
  const text = shortened(writeLabel(symbols)) || "?";
  const half = { x: textWidth(text) / 2, y: 7 };
  const gap = Math.abs(away.x) * half.x + Math.abs(away.y) * half.y + 6;
  return { text, half, centre: plus(point, away, gap) };
}
