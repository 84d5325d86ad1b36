package dev.morsel.buffer;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/** A file in memory that counts its traffic, moves little at a time, and fails on request. */
final class Disk implements SeekableByteChannel {
    private static final int MOST = 5000;

    BooleanSupplier full = () -> false;
    BooleanSupplier unreadable = () -> false;
    long traffic;

    private byte[] content = new byte[0];
    private int size;
    private int position;

    @Override
    public int read(ByteBuffer target) throws IOException {
        if (unreadable.getAsBoolean()) {
            throw new IOException("Input/output error");
        }
        int count = Math.min(Math.min(target.remaining(), MOST), size - position);
        if (count <= 0) {
            return -1;
        }
        target.put(content, position, count);
        position += count;
        traffic += count;
        return count;
    }

    @Override
    public int write(ByteBuffer source) throws IOException {
        if (full.getAsBoolean()) {
            throw new IOException("No space left on device");
        }
        int count = Math.min(source.remaining(), MOST);
        if (position + count > content.length) {
            content = Arrays.copyOf(content, 2 * (position + count));
        }
        source.get(content, position, count);
        position += count;
        size = Math.max(size, position);
        traffic += count;
        return count;
    }

    @Override
    public long position() {
        return position;
    }

    @Override
    public Disk position(long position) {
        this.position = Math.toIntExact(position);
        return this;
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public Disk truncate(long size) {
        this.size = (int) Math.min(this.size, size);
        Arrays.fill(content, this.size, content.length, (byte) 0);
        return this;
    }

    @Override
    public boolean isOpen() {
        return true;
    }

    @Override
    public void close() {
        throw new AssertionError("the caller's channel was closed");
    }
}
