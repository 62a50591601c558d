// A value as bytes, in V8's own format. Its large byte arrays follow that as they are: copying a ROM's header into
// fresh memory would take longer than writing it.
import { DefaultDeserializer, DefaultSerializer } from "node:v8";

// Node documents these two hooks, but its types lack them.
declare module "node:v8" {
  interface DefaultSerializer {
    _writeHostObject(view: ArrayBufferView): void;
  }
  interface DefaultDeserializer {
    _readHostObject(): ArrayBufferView;
  }
}

const LARGE = 1 << 16;
const [INLINE, BYTES, BUFFER] = [0, 1, 2];

/** The pieces belong one after the other. */
export function pack(value: unknown): Uint8Array[] {
  const large: Uint8Array[] = [];
  const writer = new (class extends DefaultSerializer {
    override _writeHostObject(view: ArrayBufferView): void {
      if (view instanceof Uint8Array && view.length >= LARGE) {
        this.writeUint32(Buffer.isBuffer(view) ? BUFFER : BYTES);
        this.writeUint32(view.length);
        large.unshift(view);
      } else {
        this.writeUint32(INLINE);
        super._writeHostObject(view);
      }
    }
  })();
  writer.writeHeader();
  writer.writeValue(value);
  return [writer.releaseBuffer(), ...large];
}

/** The large arrays lie in reverse order, so they are found from the end. They share the memory of `bytes`. */
export function unpack(bytes: Buffer): unknown {
  let end = bytes.length;
  const reader = new (class extends DefaultDeserializer {
    override _readHostObject(): ArrayBufferView {
      const kind = this.readUint32();
      if (kind === INLINE) return super._readHostObject();
      const length = this.readUint32();
      end -= length;
      return kind === BUFFER
        ? bytes.subarray(end, end + length)
        : new Uint8Array(bytes.buffer, bytes.byteOffset + end, length);
    }
  })(bytes);
  reader.readHeader();
  return reader.readValue();
}
