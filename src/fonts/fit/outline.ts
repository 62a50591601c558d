/**
 * A glyph's contours, in font units with y upward: a verb, then the x and y of each of its points, then the next verb.
 * Each contour closes by itself.
 */
export type Outline = readonly number[];

/** The verbs. MOVE has one point, and each of the others as many as its number. */
export const [MOVE, LINE, QUADRATIC, CUBIC] = [0, 1, 2, 3];
