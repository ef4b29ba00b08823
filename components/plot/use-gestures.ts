import { type ComponentProps, type MouseEvent, type RefObject, useEffect, useEffectEvent, useRef } from "react";
import { NO_ZOOM, type Viewport, type Zoom } from "./viewport.ts";

interface Gestures {
  onZoom(zoom: Zoom): void;
  onHover(pixel: Pixel | null): void;
  onClick(pixel: Pixel): void;
  /** With this, dragging paints where it would pan. */
  onStroke?(pixel: Pixel, starts: boolean): void;
}

export type Pixel = [x: number, y: number];

export const ZOOM_STEP = 1.6;
const DRAG_PIXELS = 4;
const KEY_PAN_PIXELS = 20;

/** Turns the pointer, the wheel and the keys into gestures. Spread the result on `area`. */
export function useGestures(
  area: RefObject<HTMLElement | null>,
  viewport: Viewport,
  gestures: Gestures,
): ComponentProps<"div"> {
  const { onZoom, onHover, onClick, onStroke } = gestures;
  const press = useRef<{ start: Pixel; from: Viewport; dragged: boolean }>(null);

  function pixelOf({ clientX, clientY }: MouseEvent | WheelEvent): Pixel {
    const { left = 0, top = 0 } = area.current?.getBoundingClientRect() ?? {};
    return [clientX - left, clientY - top];
  }

  const onWheel = useEffectEvent((event: WheelEvent) => {
    // With the whole plane in view, a wheel that could mean "scroll the page" does so. A pinch has ctrlKey set.
    if (viewport.zoom.scale === 1 && !event.ctrlKey && (event.deltaY > 0 || scrollY > 0)) return;
    event.preventDefault();
    onHover(null);
    onZoom(viewport.zoomed(Math.exp(-event.deltaY * (event.ctrlKey ? 0.01 : 0.002)), ...pixelOf(event)));
  });
  useEffect(() => {
    const element = area.current;
    // React's own wheel listeners are passive, and cannot stop the page from scrolling.
    element?.addEventListener("wheel", onWheel, { passive: false });
    return () => element?.removeEventListener("wheel", onWheel);
  }, [area]);

  return {
    style: { touchAction: onStroke || viewport.zoom.scale > 1 ? "none" : "pan-y" },
    onPointerDown(event) {
      if (event.button !== 0) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      press.current = { start: pixelOf(event), from: viewport, dragged: false };
      onStroke?.(pixelOf(event), true);
    },
    onPointerMove(event) {
      const pixel = pixelOf(event);
      if (!press.current) return onHover(onStroke ? null : pixel);
      if (onStroke) return onStroke(pixel, false);
      const { start, from } = press.current;
      const [dx, dy] = [pixel[0] - start[0], pixel[1] - start[1]];
      press.current.dragged ||= Math.hypot(dx, dy) > DRAG_PIXELS;
      if (!press.current.dragged) return;
      onHover(null);
      onZoom(from.panned(dx, dy));
    },
    onPointerUp(event) {
      if (press.current?.dragged === false && !onStroke) onClick(pixelOf(event));
      press.current = null;
    },
    onPointerCancel() {
      press.current = null;
    },
    onPointerLeave: () => onHover(null),
    onKeyDown(event) {
      if (event.key === "Enter") (onStroke ?? onClick)([viewport.width / 2, viewport.height / 2], true);
      const zoom = zoomForKey(event.key, viewport);
      if (!zoom || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      onZoom(zoom);
    },
  };
}

function zoomForKey(key: string, viewport: Viewport): Zoom | undefined {
  return {
    ArrowLeft: viewport.panned(KEY_PAN_PIXELS, 0),
    ArrowRight: viewport.panned(-KEY_PAN_PIXELS, 0),
    ArrowUp: viewport.panned(0, KEY_PAN_PIXELS),
    ArrowDown: viewport.panned(0, -KEY_PAN_PIXELS),
    "+": viewport.zoomed(ZOOM_STEP),
    "=": viewport.zoomed(ZOOM_STEP),
    "-": viewport.zoomed(1 / ZOOM_STEP),
    "0": NO_ZOOM,
  }[key];
}
