/** Reads the zip files that `tools/bundle.py` writes, which is quicker here than in Python. */

/** The signature and the length of the header that comes before each file's name. */
const SIGNATURE = 0x04034b50;
const HEADER_BYTES = 30;

/** The name and the bytes of each file in a zip archive that is not compressed. */
export function* unzip(archive: ArrayBuffer): Generator<[string, Uint8Array]> {
  const numbers = new DataView(archive);
  for (let at = 0; numbers.getUint32(at, true) === SIGNATURE; ) {
    const size = numbers.getUint32(at + 18, true);
    const name = new Uint8Array(archive, at + HEADER_BYTES, numbers.getUint16(at + 26, true));
    const start = at + HEADER_BYTES + name.length + numbers.getUint16(at + 28, true);
    yield [new TextDecoder().decode(name), new Uint8Array(archive, start, size)];
    at = start + size;
  }
}
