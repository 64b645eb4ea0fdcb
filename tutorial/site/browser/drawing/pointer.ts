/** Turns the events of a mouse, a pen or fingers into taps, drags, panning and zooming. */

import type { Board } from "./board";
import type { Canvas } from "./canvas";
import { aimAt, type Gesture, gestureFrom } from "./gestures";
import type { Typing } from "./inspector";
import { between, distance, ORIGIN, type Point } from "./points";

/** A press that moves fewer pixels than this is a tap. */
const WOBBLE = { mouse: 4, finger: 9 };
const DOUBLE_TAP = { milliseconds: 450, pixels: 20 };

interface Press {
  gesture: Gesture;
  /** Where it began, in the window and in the drawing. */
  origin: Point;
  grip: Point;
  moved: boolean;
}

export function followPointer(
  board: Board,
  canvas: Canvas,
  rename: (typing: Typing) => void,
): void {
  const { svg, camera } = canvas;
  const down = new Map<number, Point>();
  let press: Press | undefined;
  let pinch: { grip: Point; scalePerPixel: number } | undefined;
  let lastTap = { time: -Infinity, place: ORIGIN };

  const placeOf = (event: MouseEvent): Point => ({ x: event.clientX, y: event.clientY });
  const fingers = () => [...down.values()] as [Point, Point];
  const abandon = () => {
    if (press?.moved && press.gesture.drag) board.show({ dragged: undefined, aim: undefined });
    press = undefined;
  };
  // If the drawing is changed from elsewhere during a drag, the drop must not undo that.
  board.watch((change) => change !== "looked" && abandon());

  svg.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    const origin = placeOf(event);
    if (event.isPrimary) down.clear();
    down.set(event.pointerId, origin);
    svg.setPointerCapture(event.pointerId);
    if (down.size > 1) {
      abandon();
      const grip = camera.pointAt(between(...fingers()));
      pinch = { grip, scalePerPixel: camera.scale / Math.max(1, distance(...fingers())) };
      return;
    }
    const grip = camera.pointAt(origin);
    // A finger is offered buttons for the symbols, so the phone's keyboard is not brought up.
    const wantsText = event.pointerType === "touch" ? () => {} : rename;
    const gesture = gestureFrom(board, canvas, event, grip, wantsText);
    press = { gesture, origin, grip, moved: false };
  });

  svg.addEventListener("pointermove", (event) => {
    const place = placeOf(event);
    if (down.has(event.pointerId)) down.set(event.pointerId, place);
    if (pinch && down.size === 2) {
      camera.hold(pinch.grip, between(...fingers()), pinch.scalePerPixel * distance(...fingers()));
    } else if (press) {
      const wobble = event.pointerType === "mouse" ? WOBBLE.mouse : WOBBLE.finger;
      press.moved ||= distance(place, press.origin) > wobble;
      if (!press.moved) return;
      if (press.gesture.drag) press.gesture.drag(camera.pointAt(place));
      else camera.hold(press.grip, place);
    } else if (board.aim?.source !== undefined) {
      aimAt(board, board.aim.source, camera.pointAt(place));
    }
  });

  svg.addEventListener("pointerup", (event) => {
    const [ended, place] = [press, placeOf(event)];
    down.delete(event.pointerId);
    press = pinch = undefined;
    if (!ended) return;
    canvas.element.focus({ preventScroll: true });
    if (!ended.moved) {
      const isSecond =
        event.timeStamp - lastTap.time < DOUBLE_TAP.milliseconds &&
        distance(place, lastTap.place) < DOUBLE_TAP.pixels;
      lastTap = { time: isSecond ? -Infinity : event.timeStamp, place };
      ended.gesture.tap(isSecond);
    } else if (ended.gesture.drop) {
      board.dragged = undefined;
      ended.gesture.drop(camera.pointAt(place));
      canvas.reveal(board.selected);
    }
  });

  svg.addEventListener("pointercancel", (event) => {
    down.delete(event.pointerId);
    abandon();
  });

  // One finger on bare paper scrolls the page. On a state or an arrow, or with two, it is ours.
  const claim = (event: TouchEvent) => {
    if (event.cancelable && (press?.gesture.drag || down.size > 1)) event.preventDefault();
  };
  svg.addEventListener("touchstart", claim, { passive: false });

  // The wheel scrolls the page too. With Ctrl, which is also how a trackpad pinches, it zooms.
  const zoom = (event: WheelEvent) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    const factor = Math.exp(-Math.max(-25, Math.min(event.deltaY, 25)) / 120);
    camera.hold(camera.pointAt(placeOf(event)), placeOf(event), camera.scale * factor);
  };
  svg.addEventListener("wheel", zoom, { passive: false });
}
