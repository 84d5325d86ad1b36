package dev.morsel.parse;

import dev.morsel.bytes.Bytes;
import dev.morsel.bytes.Slice;
import dev.morsel.support.Regions;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Matches all or a start of an input that is in memory, and keeps what it takes to tell about it later. */
final class MemoryParses {
    /** A prefix of what must be copied is first tried on this much, so that walking a large input stays linear. */
    private static final int FIRST_PREFIX = 256;

    // What stands for a length in consumed.
    private static final int FAILED = -1;
    private static final int IN_INPUT = -2;
    private static final int STREAMED = -3;

    private final Matching matching;
    private final MemoryInput input;
    private boolean whole;

    /** The length of the last match, or else where to look for that. */
    private int consumed;

    private int end;
    private long streamed;
    private @Nullable ParseError error;

    MemoryParses(Matching matching) {
        this.matching = matching;
        input = new MemoryInput(matching.binary);
    }

    boolean match(byte[] bytes, int offset, int length, boolean all) {
        Objects.checkFromIndexSize(offset, length, bytes.length);
        if (!matching.binary && MemoryInput.mayHaveMark(bytes, offset, length)) {
            input.load(bytes, offset, length);
            return run(all);
        }
        int taken = matching.run(bytes, offset, offset + length);
        if (all ? taken != offset + length : taken < 0) {
            input.load(bytes, offset, length);
            matching.failedOn(input);
            return fail(all);
        }
        consumed = taken - offset;
        return true;
    }

    boolean match(Bytes bytes, int offset, int length, boolean all) {
        Objects.checkFromIndexSize(offset, length, bytes.capacity());
        return match(Regions.array(bytes), Regions.buffer(bytes), Regions.offset(bytes) + offset, length, all);
    }

    boolean match(Slice bytes, boolean all) {
        return match(Regions.array(bytes), Regions.buffer(bytes), Regions.offset(bytes), bytes.length(), all);
    }

    boolean match(ByteBuffer bytes, boolean all) {
        return bytes.hasArray()
                ? match(bytes.array(), bytes.arrayOffset() + bytes.position(), bytes.remaining(), all)
                : match(null, bytes, bytes.position(), bytes.remaining(), all);
    }

    boolean match(CharSequence text, boolean all) {
        for (int most = all ? MemoryInput.ALL : FIRST_PREFIX; ; most = longer(most)) {
            input.load(text, most);
            boolean matched = run(all);
            if (most >= text.length() || (matched && matching.engine.wanted() == 0)) {
                return matched;
            }
        }
    }

    void streamed(long length) {
        consumed = STREAMED;
        streamed = length;
    }

    int consumed() {
        if (consumed >= 0) {
            return consumed;
        } else if (consumed == FAILED) {
            throw new IllegalStateException("the last parse failed, so it consumed nothing");
        }
        return Math.toIntExact(
                consumed == STREAMED ? streamed : input.startOffset() + input.sourceLength(input.from, end));
    }

    ParseError error() {
        if (consumed != FAILED) {
            throw new IllegalStateException("the last parse did not fail");
        }
        if (error == null) {
            error = matching.error(input, matching.failure(input, whole), Report.Extent.INPUT);
        }
        return error;
    }

    private boolean match(byte @Nullable [] array, ByteBuffer buffer, int index, int length, boolean all) {
        if (array != null) {
            return match(array, index, length, all);
        }
        for (int most = all ? MemoryInput.ALL : FIRST_PREFIX; ; most = longer(most)) {
            input.load(buffer, index, length, most);
            boolean matched = run(all);
            if (most >= length || (matched && matching.engine.wanted() == 0)) {
                return matched;
            }
        }
    }

    private boolean run(boolean all) {
        end = matching.run(input);
        consumed = IN_INPUT;
        return (all ? end == input.to : end >= 0) || fail(all);
    }

    private boolean fail(boolean all) {
        whole = all;
        consumed = FAILED;
        error = null;
        matching.engine.invalidate();
        return false;
    }

    private static int longer(int most) {
        return (int) Math.min(MemoryInput.ALL, 4L * most);
    }
}
