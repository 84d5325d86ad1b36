package dev.morsel.message;

import dev.morsel.internal.memory.Words;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** For generated encoders: a group or variable data, as far as it takes to name it and to write it empty. */
public final class Part {
    final String path;
    final int headerSize;

    /** The length of variable data, or the block length with which a group's header starts. */
    final LengthPrefix prefix;

    private final int blockLength;

    /** Describes variable data. */
    public Part(String path, LengthPrefix prefix) {
        this(path, prefix, 0, prefix.size());
    }

    /** Describes a group, whose header starts with {@code blockLength} in the form of {@code prefix}. */
    public Part(String path, LengthPrefix prefix, int blockLength, int headerSize) {
        this.path = path;
        this.prefix = prefix;
        this.blockLength = blockLength;
        this.headerSize = headerSize;
    }

    String name() {
        return path.substring(path.lastIndexOf('.') + 1);
    }

    void writeEmpty(byte @Nullable [] array, ByteBuffer direct, int at) {
        prefix.put(array, direct, at, blockLength);
        Words.zero(array, direct, at + prefix.size(), headerSize - prefix.size());
    }
}
