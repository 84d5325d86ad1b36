package dev.morsel.samples.png;

import dev.morsel.bytes.Slice;
import java.util.zip.CRC32;

/** The CRC-32 of slices, without allocation. */
final class Crc {
    private final CRC32 crc = new CRC32();
    private final byte[] block = new byte[8192];
    private final Slice piece = new Slice();

    Crc add(Slice bytes) {
        for (int from = 0; from < bytes.length(); from += block.length) {
            piece.wrap(bytes, from, Math.min(block.length, bytes.length() - from))
                    .copyTo(block, 0);
            crc.update(block, 0, piece.length());
        }
        return this;
    }

    /** Returns the CRC of what was added, and starts over. */
    long finish() {
        long value = crc.getValue();
        crc.reset();
        return value;
    }
}
