package dev.morsel.buffer;

import dev.morsel.bytes.Slice;
import dev.morsel.support.Regions;

/** A part in a file. Short reads are served from a cache; short writes are gathered by a {@link StagedPart}. */
final class FilePart extends CircularPart {
    private final Storage storage;
    private final Slice piece = new Slice();

    private byte[] cache = Span.NO_BYTES;
    private long cachePosition;
    private int cacheLength;
    /** How far the file has been written. */
    private long extent;

    private FilePart(Storage storage, long capacity) {
        super(capacity);
        this.storage = storage;
    }

    static Part of(Storage storage, long capacity) {
        return new StagedPart(new FilePart(storage, capacity), true);
    }

    @Override
    long circumference() {
        return capacity();
    }

    @Override
    void put(long position, Slice source) {
        byte[] array = Regions.array(source);
        if (array == null || (position < cachePosition + cacheLength && position + source.length() > cachePosition)) {
            cacheLength = 0;
        }
        for (int done = 0; done < source.length(); ) {
            // In steps, since the JDK copies each write whole to native memory.
            int step = Math.min(source.length() - done, 4 * cache().length);
            if (array != null) {
                storage.write(position + done, array, Regions.offset(source) + done, step);
            } else {
                step = Math.min(step, cache.length);
                piece.wrap(source, done, step).copyTo(cache, 0);
                storage.write(position + done, cache, 0, step);
            }
            done += step;
            extent = Math.max(extent, position + done);
        }
    }

    @Override
    void get(long position, byte[] target, int offset, int length) {
        if (length >= cache().length) {
            storage.read(position, target, offset, length);
            return;
        }
        if (position < cachePosition || position + length > cachePosition + cacheLength) {
            int count = (int) Math.min(cache.length, extent - position);
            cacheLength = 0;
            storage.read(position, cache, 0, count);
            cachePosition = position;
            cacheLength = count;
        }
        System.arraycopy(cache, (int) (position - cachePosition), target, offset, length);
    }

    @Override
    void clear(boolean last) {
        skip(size());
        cacheLength = 0;
        extent = 0;
        storage.clear(last);
    }

    private byte[] cache() {
        if (cache.length == 0) {
            cache = new byte[(int) Math.min(ByteSource.STEP, capacity())];
        }
        return cache;
    }
}
