package dev.morsel.buffer;

import dev.morsel.bytes.Slice;
import dev.morsel.internal.io.Arguments;
import java.io.OutputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * Bytes that are read in the order they were written, kept in memory, in files or in a composition of both. Indexes
 * count from the front. A write that does not fit throws {@link IllegalStateException}.
 *
 * <p>A queue that is built from others takes them over, empty, and they cannot be used afterwards. Files are scratch
 * space: private to the user, made when needed, gone after {@link #close}, and of no use after a crash. Not thread-safe.
 */
public final class ByteQueue extends ByteStore {
    private static final long FILE_BYTES = 128L * 1024 * 1024;
    /** An empty part of a pool holds no memory, so many can be kept. */
    private static final int SPARE_POOL_PARTS = 1024;

    private final Part composition;
    private final StagedPart content;
    private final Span span = new Span();
    private boolean takenOver;

    private ByteQueue(Part composition) {
        this.composition = composition;
        this.content = new StagedPart(composition, false);
    }

    /** Returns a queue that holds {@code memoryBytes} on the heap, and the rest in files of 128 MiB. */
    public static ByteQueue unbounded(int memoryBytes, Path directory) {
        return concat(memory(memoryBytes), partitioned(directory, FILE_BYTES));
    }

    /** Returns a queue on the heap, which takes memory as it needs it. */
    public static ByteQueue memory(int capacity) {
        Arguments.notNegative("capacity", capacity);
        return new ByteQueue(new MemoryPart(capacity, null));
    }

    /** Returns a queue in one file of at most {@code capacity} bytes. */
    public static ByteQueue file(Path directory, long capacity) {
        Arguments.atLeast("capacity", capacity, 1);
        return new ByteQueue(FilePart.of(Storage.temporary(directory), capacity));
    }

    /** Returns a queue in the caller's own file, which must be empty. Closing the queue leaves it empty and open. */
    public static ByteQueue file(SeekableByteChannel channel, long capacity) {
        Arguments.atLeast("capacity", capacity, 1);
        return new ByteQueue(FilePart.of(Storage.of(channel), capacity));
    }

    /** Returns a queue that takes every write, and keeps nothing. */
    public static ByteQueue discard() {
        return ring(memory(0));
    }

    /** Returns a queue that fills {@code queues} one after another. Only the last may be one that is never full. */
    public static ByteQueue concat(ByteQueue... queues) {
        Arguments.positive("the number of queues", queues.length);
        for (int i = 0; i < queues.length - 1; i++) {
            queues[i].checkBounded("every queue but the last");
        }
        return new ByteQueue(new ConcatPart(takeOver(queues)));
    }

    /** Returns a queue that drops its oldest bytes to make room in {@code queue}, even for a write that then fails. */
    public static ByteQueue ring(ByteQueue queue) {
        queue.checkBounded("the queue of a ring");
        return new ByteQueue(new ForwardingParts.Ring(takeOver(queue).get(0)));
    }

    /** Returns a queue that writes what does not fit in {@code queue} to {@code overflow}, which it never closes. */
    public static ByteQueue spill(ByteQueue queue, OutputStream overflow) {
        Objects.requireNonNull(overflow, "overflow");
        queue.checkBounded("the queue that spills");
        return new ByteQueue(new ForwardingParts.Spill(takeOver(queue).get(0), overflow));
    }

    /** Returns a queue that moves its content to {@code large} when {@code small} is full, until it is next empty. */
    public static ByteQueue swap(ByteQueue small, ByteQueue large) {
        small.checkBounded("the small queue");
        Arguments.atLeast("the large queue's capacity", large.capacity(), small.capacity());
        List<Part> parts = takeOver(small, large);
        return new ByteQueue(new ForwardingParts.Swap(parts.get(0), parts.get(1)));
    }

    /** Returns a queue that grows and shrinks by partitions of {@code partitionBytes}, which {@code pool} lends. */
    public static ByteQueue partitioned(BufferPool pool, int partitionBytes) {
        Objects.requireNonNull(pool, "pool");
        Arguments.positive("partitionBytes", partitionBytes);
        return new ByteQueue(new PartitionedPart(() -> new MemoryPart(partitionBytes, pool), SPARE_POOL_PARTS));
    }

    /** Returns a queue that grows and shrinks by files of {@code fileBytes}. It keeps two empty ones for reuse. */
    public static ByteQueue partitioned(Path directory, long fileBytes) {
        Storage.checkDirectory(directory);
        Arguments.atLeast("fileBytes", fileBytes, 1);
        return new ByteQueue(new PartitionedPart(() -> FilePart.of(Storage.temporary(directory), fileBytes), 2));
    }

    /** Returns a queue that grows by queues from {@code partitions}. Of those that were read, all but two are closed. */
    public static ByteQueue partitioned(Supplier<ByteQueue> partitions) {
        Objects.requireNonNull(partitions, "partitions");
        return new ByteQueue(new PartitionedPart(() -> partitionOf(partitions.get()), 2));
    }

    /** Returns the most bytes that it can hold, or {@link Long#MAX_VALUE} if there is no such bound. */
    public long capacity() {
        checkOpen();
        return content.capacity();
    }

    /** Returns whether a write of {@code length} bytes would be taken now. */
    public boolean fits(long length) {
        checkOpen();
        Arguments.notNegative("length", length);
        return length <= content.room();
    }

    @Override
    public long size() {
        checkOpen();
        return content.size();
    }

    @Override
    public long remaining() {
        return size();
    }

    @Override
    public void write(Slice source) {
        if (!fits(source.length())) {
            throw new IllegalStateException("the ByteQueue has no room for " + source.length() + " bytes: it holds "
                    + size() + " of at most " + capacity());
        }
        if (!source.isEmpty()) {
            content.write(source);
        }
    }

    /** Replaces bytes that the queue holds. If a file fails, some of them may have been replaced. */
    public void writeAt(long index, Slice source) {
        Objects.checkFromIndexSize(index, source.length(), size());
        content.writeAt(index, source);
    }

    /** Removes all bytes, and gives back the disk space and pooled memory that held them. */
    @Override
    public void clear() {
        checkOpen();
        content.clear(false);
    }

    @Override
    public void close() {
        if (!closed) {
            markClosed();
            content.clear(true);
        }
    }

    @Override
    String whyClosed() {
        return takenOver ? "has become part of another" : super.whyClosed();
    }

    @Override
    Span front(int wanted) {
        int length = Math.min(wanted, STEP);
        if (span.array.length < length) {
            span.array = new byte[length == 1 ? 1 : STEP];
        }
        content.readAt(0, span.array, 0, length);
        return span.point(span.array, 0, length);
    }

    @Override
    void consume(long count) {
        content.skip(count);
    }

    @Override
    void take(byte[] target, int offset, int count) {
        content.readAt(0, target, offset, count);
        content.skip(count);
    }

    @Override
    void copy(long index, byte[] target, int offset, int count) {
        content.readAt(index, target, offset, count);
    }

    @Override
    Span room() {
        return content.space();
    }

    @Override
    void commit(int count) {
        content.commit(count);
    }

    private void checkBounded(String role) {
        checkOpen();
        if (content.room() == Part.UNBOUNDED) {
            throw new IllegalArgumentException(role + " must be able to fill up, but this one takes any write");
        }
    }

    private static Part partitionOf(ByteQueue queue) {
        queue.checkBounded("a partition");
        Arguments.atLeast("a partition's capacity", queue.capacity(), 1);
        return takeOver(queue).get(0);
    }

    private static List<Part> takeOver(ByteQueue... queues) {
        if (new HashSet<>(List.of(queues)).size() < queues.length) {
            throw new IllegalArgumentException("a queue cannot be used twice");
        }
        List<Part> parts = new ArrayList<>();
        for (ByteQueue queue : queues) {
            if (!queue.isEmpty()) {
                throw new IllegalArgumentException("a queue must be empty, but holds " + queue.size() + " bytes");
            }
            parts.add(queue.composition);
        }
        for (ByteQueue queue : queues) {
            queue.markClosed();
            queue.takenOver = true;
        }
        return parts;
    }
}
