// Step 8, for a bold font: strokes grow to the right and downward, wherever paper is left between them and others.
import { Canvas, RIM } from "./canvas";
import { Figure, Joint, Stroke } from "./figure";
import { drawStroke, ROWS } from "./pen";
import { Axis, Grid, X, Y } from "./space";
import { isSimple, neighbourhood } from "./topology";

function extraAt(joint: Joint, axis: Axis): i32 {
  const stem = joint.stem(axis);
  return stem ? stem.extra() : 0;
}

function want(wanted: StaticArray<bool>, canvas: Canvas, at: i32): void {
  const x = at % canvas.width;
  if (x >= RIM && x < canvas.width - RIM && at < (canvas.height - RIM) * canvas.width) wanted[at] = true;
}

function widenStroke(wanted: StaticArray<bool>, canvas: Canvas, stroke: Stroke, grid: Grid): void {
  const axis = abs(stroke.to.column - stroke.from.column) > abs(stroke.to.row - stroke.from.row) ? Y : X;
  const isStem = stroke.isOnStem(X) || stroke.isOnStem(Y);
  const extra = stroke.isOnStem(axis) ? extraAt(stroke.from, axis) : isStem ? 0 : grid.extra(axis);
  const rows = new StaticArray<i32>(ROWS);
  drawStroke(stroke, grid.scale, rows, 0);
  for (let y = 0; y < grid.height; y++) {
    for (let bits = rows[y + 1]; bits !== 0; bits &= bits - 1) {
      const at = canvas.at(ctz(bits), y);
      for (let n = 1; n <= extra && canvas.dots[at]; n++)
        want(wanted, canvas, at + n * (axis === Y ? canvas.width : 1));
    }
  }
}

/** The square where a bold row meets a bold column. */
function fillCorner(wanted: StaticArray<bool>, canvas: Canvas, joint: Joint): void {
  for (let down = 1; down <= extraAt(joint, Y); down++)
    for (let right = 1; right <= extraAt(joint, X); right++)
      want(wanted, canvas, canvas.at(joint.column + right, joint.row + down));
}

export function embolden(canvas: Canvas, figure: Figure, grid: Grid): void {
  const dots = canvas.dots;
  const wanted = new StaticArray<bool>(dots.length);
  for (let i = 0; i < figure.strokes.length; i++) {
    widenStroke(wanted, canvas, figure.strokes[i], grid);
    fillCorner(wanted, canvas, figure.strokes[i].from);
    fillCorner(wanted, canvas, figure.strokes[i].to);
  }
  // A dot that would have joined or closed something may be harmless once its neighbours are there.
  for (let round = 0; round < 2; round++)
    for (let at = 0; at < dots.length; at++)
      if (wanted[at] && isSimple(neighbourhood(dots, at, canvas.width))) dots[at] = 1;
}
