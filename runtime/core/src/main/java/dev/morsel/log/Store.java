package dev.morsel.log;

import static dev.morsel.log.Layout.TERMS;

import dev.morsel.bytes.Bytes;
import dev.morsel.transport.Header;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.util.Arrays;

/** A log's memory, addressed by position, and its tail. */
final class Store {
    /** Where the memory lasts. */
    interface Disk {
        /** For a log in memory. */
        Disk NONE = (region, offset, length) -> {};

        /** Returns once a range of a term, or of the trailer, which is region 3, would survive power loss. */
        void sync(int region, int offset, int length);
    }

    private static final byte[] ZEROS = new byte[Layout.PAGE];

    final String name;
    final Layout layout;
    final ByteBuffer trailer;
    final ByteBuffer metadata;

    private final ByteBuffer[] terms;
    private final Bytes[] termBytes;
    private final LongBuffer[] termWords;
    private final IntBuffer[] termInts;
    private final Disk disk;
    private final int termLength;
    private final int termShift;

    /** Takes the three terms and then the trailer. */
    Store(String name, Layout layout, ByteBuffer[] regions, Disk disk) {
        this.name = name;
        this.layout = layout;
        this.disk = disk;
        terms = Arrays.copyOf(regions, TERMS);
        termBytes = Arrays.stream(terms).map(Bytes::wrap).toArray(Bytes[]::new);
        termWords = Arrays.stream(terms).map(Words::view).toArray(LongBuffer[]::new);
        termInts = Arrays.stream(terms).map(Words::intView).toArray(IntBuffer[]::new);
        trailer = regions[TERMS];
        metadata = trailer.slice(layout.metadataOffset(), Layout.PAGE);
        termLength = layout.termLength();
        termShift = Integer.numberOfTrailingZeros(termLength);
    }

    /** Returns the regions of a new log, off the heap, where atomic access is allowed. */
    static ByteBuffer[] allocate(Layout layout) {
        int cacheLines = 128;
        ByteBuffer[] regions = new ByteBuffer[TERMS + 1];
        for (int i = 0; i <= TERMS; i++) {
            int length = i < TERMS ? layout.termLength() : layout.trailerLength();
            regions[i] = ByteBuffer.allocateDirect(length + cacheLines)
                    .alignedSlice(cacheLines)
                    .slice(0, length);
        }
        layout.format(regions[TERMS]);
        return regions;
    }

    @SuppressWarnings("ReferenceEquality")
    boolean isOnDisk() {
        return disk != Disk.NONE;
    }

    /** Returns which of the three terms {@code position} lies in. */
    int partition(long position) {
        return (int) ((position >>> termShift) % TERMS);
    }

    ByteBuffer term(long position) {
        return terms[partition(position)];
    }

    Bytes bytes(long position) {
        return termBytes[partition(position)];
    }

    LongBuffer words(long position) {
        return wordsOf(partition(position));
    }

    LongBuffer wordsOf(int partition) {
        return termWords[partition];
    }

    IntBuffer ints(long position) {
        return termInts[partition(position)];
    }

    int offset(long position) {
        return (int) position & (termLength - 1);
    }

    /** Returns the bytes from {@code position} to the end of its term. */
    int room(long position) {
        return termLength - offset(position);
    }

    int termId(long position) {
        return layout.initialTermId() + (int) (position >>> termShift);
    }

    /** Returns where in the metadata the tail of {@code position}'s term lies. */
    int tailIndex(long position) {
        return Layout.TAILS + partition(position) * Long.BYTES;
    }

    /** Returns the position up to which the log is claimed. */
    long tail() {
        while (true) {
            int count = Words.loadInt(metadata, Layout.TERM_COUNT);
            long start = (long) count << termShift;
            long raw = count < 0 ? -1 : Words.load(metadata, tailIndex(start));
            long pending = Words.load(trailer, Layout.PENDING_START);
            if (pending != 0) {
                return pending;
            }
            int offset = (int) raw;
            if ((int) (raw >>> 32) == termId(start) && offset >= 0 && offset <= termLength) {
                return start + offset;
            }
            if (count == Words.loadInt(metadata, Layout.TERM_COUNT)) {
                throw corrupt("its tail does not lie in the active term, number " + count);
            }
        }
    }

    /** Moves the tail by {@code length} within a term, unless it is no longer at {@code position}. */
    boolean advanceTail(long position, int length) {
        if (offset(position) == 0) {
            rotateTo(position);
        }
        long raw = Words.pack(termId(position), offset(position));
        return Words.swap(metadata, tailIndex(position), raw, raw + length);
    }

    /** Makes the term that starts at {@code position} active. Anyone may do either step, and each happens once. */
    void rotateTo(long position) {
        int count = (int) (position >>> termShift);
        long raw = Words.load(metadata, tailIndex(position));
        if ((int) (raw >>> 32) == termId(position) - TERMS) {
            Words.swap(metadata, tailIndex(position), raw, Words.pack(termId(position), 0));
        }
        Words.swapInt(metadata, Layout.TERM_COUNT, count - 1, count);
    }

    /** Puts the tail anywhere, while nobody publishes. What lies beyond it is zeroed as publishers come to it. */
    void resetTail(long position) {
        long zeroed = Layout.pageStart(position) + Layout.PAGE;
        zero(position, zeroed);
        Words.store(trailer, Layout.ZEROED, zeroed);
        long active = Math.min(position, layout.maxPosition() - 1) & -termLength;
        Words.store(metadata, tailIndex(active), Words.pack(termId(active), (int) (position - active)));
        for (int ahead = 1; ahead < TERMS; ahead++) {
            long next = active + (long) ahead * termLength;
            Words.store(metadata, tailIndex(next), Words.pack(termId(next) - TERMS, 0));
        }
        Words.storeInt(metadata, Layout.TERM_COUNT, (int) (active >>> termShift));
    }

    /** Returns the position below which the memory ahead of the tail is zero. It is always beyond the tail. */
    long zeroed() {
        return Words.load(trailer, Layout.ZEROED);
    }

    void zero(long from, long to) {
        for (long at = from; at < to; ) {
            int length = (int) (Math.min(to, Layout.pageStart(at) + Layout.PAGE) - at);
            term(at).put(offset(at), ZEROS, 0, length);
            at += length;
        }
    }

    void begin(long position, int length, int session) {
        Frames.begin(
                words(position),
                offset(position),
                length,
                Frames.sessionWord(session, offset(position)),
                streamWord(position));
    }

    /** Returns the third word of each header in {@code position}'s term, which holds the stream and the term id. */
    long streamWord(long position) {
        return Words.pack(termId(position), layout.streamId());
    }

    void pad(long position, int length, int session) {
        begin(position, length, session);
        Frames.commit(term(position), offset(position), length, Frames.PADDING);
    }

    /** Returns the lead of the frame at {@code position}. If its length is positive, the frame was checked. */
    long lead(long position) {
        ByteBuffer term = term(position);
        int offset = offset(position);
        long lead = Frames.lead(term, offset);
        if (Frames.length(lead) > 0
                && !(Frames.isSound(lead, room(position), layout.mtu())
                        && Words.getInt(term, offset + Frames.TERM_OFFSET) == offset
                        && Words.getInt(term, offset + Frames.TERM_ID) == termId(position))) {
            throw corruptFrame(position);
        }
        return lead;
    }

    /** Returns the position after the message or padding at {@code position}, or the same if it is not committed. */
    long messageEnd(long position) {
        long lead = lead(position);
        if (Frames.length(lead) <= 0) {
            return position;
        }
        if (!Frames.beginsMessage(lead)) {
            throw corruptFrame(position);
        }
        long end = position + Frames.align(Frames.length(lead));
        while (!Frames.endsMessage(lead)) {
            lead = lead(end);
            if (offset(end) == 0 || Frames.length(lead) < Header.LENGTH || Frames.beginsMessage(lead)) {
                throw corruptFrame(end);
            }
            end += Frames.align(Frames.length(lead));
        }
        return end;
    }

    void sync(long from, long to) {
        for (long at = from; at < to; at += room(at)) {
            disk.sync(partition(at), offset(at), (int) Math.min(to - at, room(at)));
        }
    }

    void syncTrailer(int length) {
        disk.sync(TERMS, 0, length);
    }

    UncheckedIOException corruptFrame(long position) {
        return corrupt("no frame can be as the one at position " + position + " (term " + termId(position) + ", offset "
                + offset(position) + ") with length " + Words.getInt(term(position), offset(position)));
    }

    UncheckedIOException corrupt(String fault) {
        LogFormatException cause = new LogFormatException(name, "corrupt: " + fault);
        return new UncheckedIOException(cause.getMessage(), cause);
    }
}
