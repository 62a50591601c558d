export interface Segment {
  readonly address: number;
  readonly bytes: Uint8Array;
}
