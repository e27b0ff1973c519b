/** A mark of a plot that says something when it is hovered. */
export interface Target {
  mark: Element;
  text: string;
  /** The line of the file that it draws. */
  line?: number;
}

const REACH_PX = 18;

/** Removes each mark's `<title>` and returns its text, so that the panel's tooltip replaces the browser's slow one. */
export function takeTargets(svg: Element): Target[] {
  return [...svg.querySelectorAll('title')].map((title) => {
    const mark = title.parentElement ?? svg;
    title.remove();
    return { mark, text: title.textContent, line: Number(mark.getAttribute('data-line')) || undefined };
  });
}

/** The target under the pointer or near it. Of several, the one whose middle is nearest. */
export function nearestTarget(targets: readonly Target[], { clientX, clientY }: MouseEvent): Target | undefined {
  let nearest: Target | undefined;
  let least = Infinity;
  for (const target of targets) {
    const { x, y, width, height } = target.mark.getBoundingClientRect();
    const [dx, dy] = [Math.abs(clientX - x - width / 2), Math.abs(clientY - y - height / 2)];
    const outside = Math.hypot(Math.max(0, dx - width / 2), Math.max(0, dy - height / 2));
    const distance = outside + Math.hypot(dx, dy) / 1000;
    if (outside <= REACH_PX && distance < least) [nearest, least] = [target, distance];
  }
  return nearest;
}
