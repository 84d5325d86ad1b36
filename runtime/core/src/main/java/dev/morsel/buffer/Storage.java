package dev.morsel.buffer;

import dev.morsel.internal.io.Transfers;
import java.io.EOFException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Scratch space outside the heap, read and written at a position. */
abstract class Storage {
    /** Returns a file in {@code directory}, which is made at the first write. */
    static Storage temporary(Path directory) {
        checkDirectory(directory);
        return new TemporaryFile(directory);
    }

    /** Returns the caller's channel, which must be empty, since it would be overwritten. */
    static Storage of(SeekableByteChannel channel) {
        try {
            if (channel.size() > 0) {
                throw new IllegalArgumentException(
                        "the channel must be empty, but holds " + channel.size() + " bytes that would be overwritten");
            }
        } catch (IOException e) {
            throw Transfers.failure("use the channel", e);
        }
        return new Borrowed(channel);
    }

    /** Refuses a bad directory now, rather than on the day that memory first runs out. */
    static void checkDirectory(Path directory) {
        if (!Files.isDirectory(directory)) {
            throw Transfers.failure("keep files in " + directory, new NotDirectoryException(directory.toString()));
        }
    }

    final void read(long position, byte[] target, int offset, int length) {
        try {
            readFully(position, target, offset, length);
        } catch (IOException e) {
            throw Transfers.failure("read " + length + " bytes at offset " + position + " of " + name(), e);
        }
    }

    final void write(long position, byte[] source, int offset, int length) {
        try {
            writeFully(position, source, offset, length);
        } catch (IOException e) {
            throw Transfers.failure("write " + length + " bytes at offset " + position + " of " + name(), e);
        }
    }

    /** Gives the space back. With {@code last}, nothing is written afterwards. */
    final void clear(boolean last) {
        try {
            discard(last);
        } catch (IOException e) {
            throw Transfers.failure("empty " + name(), e);
        }
    }

    abstract String name();

    abstract void readFully(long position, byte[] target, int offset, int length) throws IOException;

    abstract void writeFully(long position, byte[] source, int offset, int length) throws IOException;

    abstract void discard(boolean last) throws IOException;

    /** Not a {@code FileChannel}, which an interrupt would close, and the content would go with it. */
    private static final class TemporaryFile extends Storage {
        private final Path directory;
        private @Nullable RandomAccessFile file;
        /** Set where an open file cannot be deleted. */
        private @Nullable Path undeleted;

        TemporaryFile(Path directory) {
            this.directory = directory;
        }

        @Override
        String name() {
            return "a file in " + directory;
        }

        @Override
        void readFully(long position, byte[] target, int offset, int length) throws IOException {
            at(position).readFully(target, offset, length);
        }

        @Override
        void writeFully(long position, byte[] source, int offset, int length) throws IOException {
            at(position).write(source, offset, length);
        }

        @Override
        void discard(boolean last) throws IOException {
            if (file != null && last) {
                file.close();
            } else if (file != null) {
                file.setLength(0);
            }
            if (undeleted != null && last) {
                Files.deleteIfExists(undeleted);
            }
        }

        private RandomAccessFile at(long position) throws IOException {
            if (file == null) {
                // Only its owner may read it. Without a name, it does not outlive even a process that is killed.
                Path path = Files.createTempFile(directory, "morsel-", ".tmp");
                try {
                    file = new RandomAccessFile(path.toFile(), "rw");
                } finally {
                    undeleted = path.toFile().delete() ? null : path;
                }
            }
            file.seek(position);
            return file;
        }
    }

    private static final class Borrowed extends Storage {
        private final SeekableByteChannel channel;
        /** Wrapping each array instead would allocate. */
        private final ByteBuffer piece = ByteBuffer.allocate(ByteSource.STEP);

        Borrowed(SeekableByteChannel channel) {
            this.channel = channel;
        }

        @Override
        String name() {
            return "the channel";
        }

        @Override
        void readFully(long position, byte[] target, int offset, int length) throws IOException {
            channel.position(position);
            for (int done = 0; done < length; done += piece.position()) {
                if (Transfers.read(channel, piece.clear().limit(Math.min(length - done, piece.capacity()))) < 0) {
                    throw new EOFException("it was truncated from outside");
                }
                piece.get(0, target, offset + done, piece.position());
            }
        }

        @Override
        void writeFully(long position, byte[] source, int offset, int length) throws IOException {
            channel.position(position);
            for (int done = 0; done < length; ) {
                piece.clear()
                        .put(source, offset + done, Math.min(length - done, piece.capacity()))
                        .flip();
                done += Transfers.write(channel, piece);
            }
        }

        @Override
        void discard(boolean last) throws IOException {
            if (channel.isOpen()) {
                channel.truncate(0);
            }
        }
    }
}
