package dev.morsel.aeron;

import static io.aeron.protocol.HeaderFlyweight.HDR_TYPE_DATA;
import static io.aeron.protocol.HeaderFlyweight.HDR_TYPE_PAD;

import dev.morsel.bytes.Bytes;
import dev.morsel.transport.ExclusivePublisher;
import dev.morsel.transport.Header;
import io.aeron.ExclusivePublication;
import java.time.Duration;
import java.util.Objects;
import org.agrona.concurrent.UnsafeBuffer;

/** A publisher with a session of its own, for one thread. Its channel can give the position at which it starts. */
public final class AeronExclusivePublisher extends AeronPublisher implements ExclusivePublisher {
    private final ExclusivePublication publication;
    private final TermClaimer claimer = new TermClaimer();
    private final FrameHeader frame = new FrameHeader();
    /** Aeron writes to the block that it is offered, so it gets a copy. */
    private final UnsafeBuffer block = new UnsafeBuffer(new byte[0]);

    AeronExclusivePublisher(ExclusivePublication publication, Duration sendTimeout) {
        super(publication, sendTimeout, false);
        this.publication = publication;
    }

    @Override
    public ExclusivePublication publication() {
        return publication;
    }

    @Override
    public int initialTermId() {
        return publication.initialTermId();
    }

    @Override
    public int termId() {
        // Aeron stays at the end of a full term until the next offer.
        return publication.termId() + (publication.termOffset() == termLength() ? 1 : 0);
    }

    @Override
    public int termOffset() {
        return publication.termOffset() & (termLength() - 1);
    }

    @Override
    public long appendPadding(int length) {
        return publication.appendPadding(length);
    }

    /** {@inheritDoc} Padding that comes first must be a block by itself, as {@code blockPoll} gives it. */
    @Override
    public long offerBlock(Bytes buffer, int offset, int length) {
        checkBlock(buffer, offset, length);
        if (frame.wrap(buffer, offset, 0).type() == HDR_TYPE_PAD) {
            if (Frames.aligned(frame.frameLength()) != length) {
                throw new IllegalArgumentException("the block starts with padding, which must be a block by itself");
            }
            return appendPadding(frame.frameLength() - Header.LENGTH);
        }
        if (block.capacity() < length) {
            block.wrap(new byte[Math.max(length, Math.min(termLength(), 2 * block.capacity()))]);
        }
        buffer.getBytes(offset, block.byteArray(), 0, length);
        return publication.offerBlock(block, 0, length);
    }

    @Override
    TermClaimer claimer() {
        return claimer;
    }

    /** Aeron checks only the first frame. */
    private void checkBlock(Bytes buffer, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, buffer.capacity());
        int room = termLength() - termOffset();
        if (length == 0 || length > room || length != Frames.aligned(length)) {
            throw new IllegalArgumentException("a block of " + length + " bytes is not a multiple of 32 from 32 to the "
                    + room + " left in the term");
        }
        for (int at = 0; at < length; at += Frames.aligned(frame.frameLength())) {
            frame.wrap(buffer, offset + at, 0);
            boolean padding = frame.type() == HDR_TYPE_PAD;
            int longest = padding ? length - at : Math.min(length - at, Header.LENGTH + maxPayloadLength());
            if (frame.frameLength() < Header.LENGTH || frame.frameLength() > longest) {
                throw new IllegalArgumentException("the frame at byte " + at + " of the block has the length "
                        + frame.frameLength() + ", not one from " + Header.LENGTH + " to " + longest);
            }
            expect(at, "type", frame.type(), padding ? HDR_TYPE_PAD : HDR_TYPE_DATA);
            expect(at, "session", frame.sessionId(), sessionId());
            expect(at, "stream", frame.streamId(), streamId());
            expect(at, "term id", frame.termId(), termId());
            expect(at, "term offset", frame.termOffset(), termOffset() + at);
        }
    }

    private static void expect(int at, String field, int actual, int expected) {
        if (actual != expected) {
            throw new IllegalArgumentException(
                    "the frame at byte " + at + " of the block has the " + field + " " + actual + ", not " + expected);
        }
    }
}
