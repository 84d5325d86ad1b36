package dev.morsel.log;

import static dev.morsel.log.Layout.PAGE;
import static dev.morsel.log.Layout.pageStart;

import java.nio.ByteBuffer;
import java.util.zip.CRC32C;

/**
 * The proof of what was forced. Terms are reused without waiting for the disk, so after power loss even a forced page
 * may hold zeros or later frames. Each forced page therefore has a checksum, and a note of where its first message
 * starts. A page is reused only when every subscriber has read all of it: so one that fails its checksum was read, as
 * were all before it.
 *
 * <p>The page with the durable position in it is still growing. Its checksum is in the record of that position, of which
 * there are two, written in turn so that one is always whole.
 */
final class Checksums {
    private static final int RECORD_LENGTH = 16;
    private static final int NOTE = 4;

    /** In a note: nothing before this message was forced. */
    private static final int FIRST = Integer.MIN_VALUE;

    private final Store store;
    private final ByteBuffer trailer;
    private final CRC32C crc = new CRC32C();
    private final byte[] scratch = new byte[PAGE];

    Checksums(Store store) {
        this.store = store;
        trailer = store.trailer;
    }

    /** Records position 0 as durable. */
    static void format(ByteBuffer trailer) {
        Words.putLong(trailer, Layout.DURABLE_RECORDS + Long.BYTES, seal(0, 0));
    }

    long durablePosition() {
        // Two forces in a row can spoil one reading of the records, but not reading after reading.
        for (int attempt = 0; attempt < 100; attempt++) {
            long position = Math.max(recorded(0), recorded(1));
            if (position >= 0) {
                return position;
            }
        }
        throw store.corrupt("its durable position does not match its checksum");
    }

    /** Notes that what is forced starts anew at {@code position}. */
    void noteFirst(long position) {
        Words.putInt(trailer, entry(position) + NOTE, FIRST | (int) (position - pageStart(position)));
    }

    /** Notes a message or padding, and sums each page that it completes. */
    void noteMessage(long start, long end) {
        for (long next = pageStart(start) + PAGE; next <= end; next += PAGE) {
            Words.putInt(trailer, entry(next - PAGE), sum(next - PAGE, PAGE));
            Words.putInt(trailer, entry(next) + NOTE, (int) (end - next));
        }
    }

    /** Returns the checksum of the page that ends, for now, at {@code position}. */
    int sumLastPage(long position) {
        return sum(pageStart(position), (int) (position - pageStart(position)));
    }

    /** Records a durable position, once all before it is on the disk. */
    void record(long position, int lastPageSum) {
        int index = recordIndex(recorded(0) > recorded(1) ? 1 : 0);
        Words.store(trailer, index, position);
        Words.store(trailer, index + Long.BYTES, seal(position, lastPageSum));
    }

    /** Returns the first message from which all is as it was forced, looking no further back than {@code wanted}. */
    long intactFrom(long wanted) {
        long durable = durablePosition();
        long oldest = Math.max(pageStart(wanted), pageStart(durable) + PAGE - store.layout.ringLength());
        int expected = Words.getInt(trailer, recordIndex(recorded(0) == durable ? 0 : 1) + Long.BYTES);
        long intact = durable;
        for (long page = pageStart(durable); page >= Math.max(0, oldest); page -= PAGE) {
            if (page < pageStart(durable)) {
                expected = Words.getInt(trailer, entry(page));
            }
            if (sum(page, (int) Math.min(PAGE, durable - page)) != expected) {
                break;
            }
            int note = Words.getInt(trailer, entry(page) + NOTE);
            intact = Math.min(intact, page + (note & ~FIRST));
            if (note < 0) {
                break;
            }
        }
        return intact;
    }

    /** The sum covers the page's position and note too, so that those of another round fail. */
    private synchronized int sum(long page, int length) {
        int note = Words.getInt(trailer, entry(page) + NOTE);
        int from = note < 0 ? Math.min(length, note & ~FIRST) : 0;
        store.term(page).get(store.offset(page) + from, scratch, 0, length - from);
        crc.reset();
        crc.update(scratch, 0, length - from);
        return (int) crc.getValue() ^ mix(page, note);
    }

    private long recorded(int record) {
        long position = Words.load(trailer, recordIndex(record));
        long seal = Words.load(trailer, recordIndex(record) + Long.BYTES);
        return seal == seal(position, (int) seal) ? position : -1;
    }

    private int entry(long position) {
        return Layout.CHECKSUMS + (int) (position / PAGE % store.layout.ringPages()) * Long.BYTES;
    }

    private static int recordIndex(int record) {
        return Layout.DURABLE_RECORDS + record * RECORD_LENGTH;
    }

    private static long seal(long position, int lastPageSum) {
        return Words.pack(mix(position, lastPageSum), lastPageSum);
    }

    private static int mix(long position, int value) {
        long golden = 0x9E37_79B9_7F4A_7C15L;
        return (int) ((((position + 1) * golden + value) * golden) >>> 32);
    }
}
