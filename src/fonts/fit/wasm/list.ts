const FIRST_CAPACITY = 8;

/** A growing array. The standard one clears its memory, which for such short lists takes longer than filling them. */
@unmanaged
export class List<T> {
  [key: number]: T;
  length: i32 = 0;
  private capacity: i32;
  private data: usize;

  constructor(capacity: i32 = FIRST_CAPACITY) {
    this.capacity = capacity;
    this.data = heap.alloc(capacity * sizeof<T>());
  }

  @inline
  @operator("[]")
  get(index: i32): T {
    assert(u32(index) < u32(this.length));
    return load<T>(this.data + index * sizeof<T>());
  }

  @inline
  @operator("[]=")
  set(index: i32, value: T): void {
    assert(u32(index) < u32(this.length));
    store<T>(this.data + index * sizeof<T>(), value);
  }

  @inline
  push(value: T): void {
    if (this.length === this.capacity) this.grow();
    store<T>(this.data + this.length++ * sizeof<T>(), value);
  }

  private grow(): void {
    this.capacity = 2 * this.capacity + 1;
    this.data = heap.realloc(this.data, this.capacity * sizeof<T>());
  }
}

/** What `sort` orders by. */
export interface Keyed {
  key(): f64;
}

/** A stable sort in place, for a few dozen items. */
export function sort<T extends Keyed>(items: List<T>): List<T> {
  for (let i = 1; i < items.length; i++) {
    const item = items[i];
    let at = i;
    for (; at > 0 && items[at - 1].key() > item.key(); at--) items[at] = items[at - 1];
    items[at] = item;
  }
  return items;
}
