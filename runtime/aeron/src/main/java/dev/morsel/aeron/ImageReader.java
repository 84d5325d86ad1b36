package dev.morsel.aeron;

import static io.aeron.protocol.HeaderFlyweight.HDR_TYPE_PAD;

import dev.morsel.bytes.Bytes;
import dev.morsel.transport.BlockHandler;
import dev.morsel.transport.ControlledHandler;
import dev.morsel.transport.Header;
import dev.morsel.transport.MessageHandler;
import io.aeron.Image;
import io.aeron.logbuffer.ControlledFragmentHandler;
import io.aeron.logbuffer.ControlledFragmentHandler.Action;
import io.aeron.logbuffer.TermBlockScanner;
import java.util.Objects;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Reads one session. Aeron steps over a message whose handler threw, and keeps the exception; so every poll here is a
 * controlled one, which aborts on an exception and throws it afterwards.
 */
final class ImageReader {
    private final Image image;
    private final AgronaBytes terms = new AgronaBytes();
    private final FrameHeader header = new FrameHeader();
    private final Assembly assembly = new Assembly();
    private final ControlledFragmentHandler onFragment = this::onFragment;
    private final ControlledFragmentHandler onPeek = this::onPeek;
    private final io.aeron.logbuffer.BlockHandler onPadding = this::onPadding;

    private @Nullable DirectBuffer termSource;
    private Bytes term = Bytes.allocate(0);
    private long delivered;

    // The poll under way.
    private @Nullable MessageHandler plainHandler;
    private @Nullable ControlledHandler controlledHandler;
    private @Nullable BlockHandler blockHandler;
    private boolean assembles;
    private long limitPosition;
    private int remaining;
    private boolean stopped;
    private @Nullable Throwable failure;
    private boolean peeked;

    ImageReader(Image image) {
        this.image = image;
        delivered = image.position();
    }

    Image image() {
        return image;
    }

    /** Returns the position after what handlers have taken, which leaves out a message that is half assembled. */
    long delivered() {
        return delivered;
    }

    /** Returns whether the last poll's handler asked for no more. */
    boolean wasStopped() {
        return stopped;
    }

    @SuppressWarnings("ReferenceEquality")
    int poll(MessageHandler handler, boolean wholeMessages, long limitPosition, int limit) {
        if (plainHandler != handler) {
            plainHandler = handler;
        }
        controlledHandler = null;
        return run(wholeMessages, limitPosition, limit);
    }

    int controlledPoll(ControlledHandler handler, long limitPosition, int limit) {
        controlledHandler = handler;
        plainHandler = null;
        return run(true, limitPosition, limit);
    }

    /** Aeron's own block poll cannot abort, so this finds the block by peeking and moves on only afterwards. */
    int blockPoll(BlockHandler handler, int maxLength) {
        if (maxLength <= 0) {
            return 0;
        }
        long position = image.position();
        if (assembly.hasUnshown(position)) {
            return showHeldBlock(handler, maxLength);
        }
        peeked = false;
        long afterPadding = image.controlledPeek(position, onPeek, position + image.termBufferLength());
        if (!peeked) {
            return afterPadding == position ? 0 : pollPadding(handler);
        }
        int offset = (int) position & (term.capacity() - 1);
        int limit = (int) Math.min(term.capacity(), (long) offset + maxLength);
        int length = TermBlockScanner.scan((UnsafeBuffer) termSource, offset, limit) - offset;
        header.wrap(term, offset, 0);
        if (length == 0) {
            throw doesNotFit(header.frameLength(), maxLength);
        }
        handler.onBlock(term, offset, length, image.sessionId(), header.termId());
        holdUnfinished(offset, offset + length, position - offset);
        delivered = position + length;
        image.position(delivered);
        return length;
    }

    private static IllegalArgumentException doesNotFit(int frameLength, int maxLength) {
        return new IllegalArgumentException(
                "the next frame, of " + frameLength + " bytes, does not fit in a block of " + maxLength);
    }

    private int run(boolean wholeMessages, long limitPosition, int limit) {
        assembles = wholeMessages;
        this.limitPosition = limitPosition;
        remaining = limit;
        stopped = false;
        if (!wholeMessages) {
            showHeldFragments();
        }
        if (remaining > 0) {
            image.controlledPoll(onFragment, Integer.MAX_VALUE);
            throwFailure();
        }
        return limit - remaining;
    }

    private void showHeldFragments() {
        while (remaining > 0 && assembly.hasUnshown(image.position())) {
            int length = assembly.unshownFrameLength() - Header.LENGTH;
            deliver(assembly.unshownFrame(), Header.LENGTH, length, assembly.unshownEnd());
            assembly.markShown();
        }
    }

    private int showHeldBlock(BlockHandler handler, int maxLength) {
        int length = Frames.aligned(assembly.unshownFrameLength());
        if (length > maxLength) {
            throw doesNotFit(assembly.unshownFrameLength(), maxLength);
        }
        Bytes frame = assembly.unshownFrame();
        handler.onBlock(
                frame, 0, length, image.sessionId(), header.wrap(frame, 0, 0).termId());
        delivered = assembly.unshownEnd();
        assembly.markShown();
        return length;
    }

    /** Keeps the fragments of a message that a delivered block ends inside. */
    private void holdUnfinished(int from, int to, long termStart) {
        int unfinished = from;
        for (int at = from; at < to; ) {
            at += Frames.aligned(header.wrap(term, at, 0).frameLength());
            if ((header.flags() & Header.END) != 0 || header.type() == HDR_TYPE_PAD) {
                unfinished = at;
            }
        }
        for (int at = unfinished; at < to; ) {
            int frameLength = header.wrap(term, at, 0).frameLength();
            int next = at + Frames.aligned(frameLength);
            assembly.addShown(term, at + Header.LENGTH, frameLength - Header.LENGTH, header.flags(), termStart + next);
            at = next;
        }
    }

    private Action onFragment(DirectBuffer source, int offset, int length, io.aeron.logbuffer.Header frame) {
        try {
            long position = frame.position();
            if (position > limitPosition) {
                return Action.ABORT;
            }
            enter(source);
            int flags = frame.flags();
            if ((flags & Frames.WHOLE) == Frames.WHOLE) {
                return deliver(term, offset, length, position);
            }
            if (!assembles) {
                Action next = deliver(term, offset, length, position);
                assembly.addShown(term, offset, length, flags, position);
                return next;
            }
            int messageLength = assembly.add(term, offset, length, flags, position);
            return messageLength < 0
                    ? Action.CONTINUE
                    : deliver(assembly.buffer(), Header.LENGTH, messageLength, position);
        } catch (Throwable thrown) {
            failure = thrown;
            return Action.ABORT;
        }
    }

    private Action deliver(Bytes buffer, int offset, int length, long position) {
        header.wrap(buffer, offset - Header.LENGTH, position);
        Action next = Action.CONTINUE;
        if (plainHandler != null) {
            plainHandler.onMessage(buffer, offset, length, header);
        } else {
            next = switch (Objects.requireNonNull(controlledHandler).onMessage(buffer, offset, length, header)) {
                case ABORT -> Action.ABORT;
                case BREAK -> Action.BREAK;
                case COMMIT -> Action.COMMIT;
                case CONTINUE -> Action.CONTINUE;
            };
            stopped = next == Action.ABORT || next == Action.BREAK;
            if (next == Action.ABORT) {
                return next;
            }
        }
        delivered = position;
        return --remaining == 0 ? Action.BREAK : next;
    }

    private Action onPeek(DirectBuffer source, int offset, int length, io.aeron.logbuffer.Header frame) {
        enter(source);
        peeked = true;
        return Action.ABORT;
    }

    /** A peek shows no term in which only padding is left, so that one block comes from Aeron, and only once. */
    private int pollPadding(BlockHandler handler) {
        blockHandler = handler;
        int length = image.blockPoll(onPadding, Header.LENGTH);
        delivered = image.position();
        throwFailure();
        return length;
    }

    private void onPadding(DirectBuffer source, int offset, int length, int sessionId, int termId) {
        try {
            enter(source);
            Objects.requireNonNull(blockHandler).onBlock(term, offset, length, sessionId, termId);
        } catch (Throwable thrown) {
            failure = thrown;
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private void enter(DirectBuffer source) {
        if (source != termSource) {
            term = terms.wrap(source);
            termSource = source;
        }
    }

    private void throwFailure() {
        Throwable thrown = failure;
        if (thrown != null) {
            failure = null;
            Errors.<RuntimeException>rethrow(thrown);
        }
    }
}
