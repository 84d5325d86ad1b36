package dev.morsel.log;

import dev.morsel.bytes.Bytes;
import dev.morsel.transport.BlockHandler;
import dev.morsel.transport.ControlledHandler;
import dev.morsel.transport.ControlledHandler.Action;
import dev.morsel.transport.Header;
import dev.morsel.transport.MessageHandler;
import dev.morsel.transport.Subscriber;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Reads the log in place. A message's fragments lie together and appear at once, so reassembly keeps no state, and the
 * stored position never lies inside a message.
 */
final class LogSubscriber extends Padded implements Subscriber {
    private final Core core;
    private final Store store;
    private final int slot;
    private final int termLength;
    private final int mtu;
    private final Watch watch;
    private final FrameHeader header;
    private final FrameHeader assembledHeader;
    private final AtomicBoolean retired = new AtomicBoolean();
    private volatile boolean closed;
    private boolean polling;
    private int emptyPolls;
    private int stride;
    private Bytes assembly = Bytes.allocate(0);

    /** What the slot says. */
    private long stored;

    /** The start of the first message that is not wholly consumed. */
    private long position;

    /** The next frame, where that is beyond {@link #position}. */
    private long fragment;

    private ByteBuffer term;
    private Bytes termBytes;
    private IntBuffer termInts;
    private long termStart;

    LogSubscriber(Core core, int slot) {
        this.core = core.retain();
        this.slot = slot;
        store = core.store;
        termLength = store.layout.termLength();
        mtu = store.layout.mtu();
        watch = new Watch(core);
        stored = core.subscribers.position(slot);
        position = stored;
        term = store.term(position);
        termBytes = store.bytes(position);
        termInts = store.ints(position);
        header = new FrameHeader(term);
        assembledHeader = new FrameHeader(term);
        enterTerm();
    }

    @Override
    public int boundedPoll(MessageHandler handler, long limitPosition, int limit) {
        if (!begin()) {
            return 0;
        }
        try {
            return readUnfragmented(handler, limitPosition, limit);
        } finally {
            end();
        }
    }

    @Override
    public int boundedControlledPoll(ControlledHandler handler, long limitPosition, int limit) {
        if (!begin()) {
            return 0;
        }
        try {
            return read(null, handler, limitPosition, limit);
        } finally {
            end();
        }
    }

    @Override
    public int pollFragments(MessageHandler handler, int limit) {
        if (!begin()) {
            return 0;
        }
        try {
            int count = 0;
            while (count < limit && !closed) {
                long at = Math.max(position, fragment);
                long lead = store.lead(at);
                int length = Frames.length(lead);
                if (length <= 0) {
                    break;
                }
                if (!Frames.isPadding(lead)) {
                    int offset = store.offset(at);
                    handler.onMessage(termBytes, offset + Header.LENGTH, length - Header.LENGTH, header.at(offset));
                    count++;
                }
                fragment = at + Frames.align(length);
                if (Frames.endsMessage(lead)) {
                    consume(fragment);
                }
            }
            return count;
        } finally {
            end();
        }
    }

    @Override
    public int blockPoll(BlockHandler handler, int maxLength) {
        if (maxLength <= 0 || !begin()) {
            return 0;
        }
        try {
            long start = Math.max(position, fragment);
            int offset = store.offset(start);
            int session = Words.getInt(term, offset + Frames.SESSION);
            long end = start;
            long whole = position;
            while (end < termStart + termLength) {
                long lead = store.lead(end);
                long next = end + Frames.align(Frames.length(lead));
                boolean fits = next - start <= maxLength || (end == start && Frames.isPadding(lead));
                if (Frames.length(lead) <= 0
                        || !fits
                        || Words.getInt(term, store.offset(end) + Frames.SESSION) != session) {
                    break;
                }
                end = next;
                whole = Frames.endsMessage(lead) ? end : whole;
            }
            if (end == start) {
                throw new IllegalArgumentException("the next frame, of " + Frames.length(store.lead(start))
                        + " bytes, does not fit in a block of " + maxLength);
            }
            handler.onBlock(termBytes, offset, (int) (end - start), session, store.termId(start));
            fragment = end;
            consume(whole);
            return (int) (end - start);
        } finally {
            end();
        }
    }

    @Override
    public boolean isConnected() {
        if (closed) {
            return false;
        }
        core.janitor.sweepIfDue();
        return core.publishers.bits() != 0;
    }

    @Override
    public int[] sessions() {
        return isConnected()
                ? core.publishers.used().map(core.publishers::session).toArray()
                : new int[0];
    }

    @Override
    public boolean isClosed() {
        return closed;
    }

    @Override
    public void close() {
        closed = true;
        // A poll in progress still reads the log, and has a position to store: it gives up the slot when it ends.
        if (!polling) {
            retire();
        }
    }

    /** Returns whether there is a frame to read, in which case {@link #end} must follow. */
    private boolean begin() {
        if (closed) {
            return false;
        }
        if (polling) {
            throw new IllegalStateException("a handler must not poll its own subscriber");
        }
        if (Frames.loadLength(termInts, (int) (position - termStart)) <= 0) {
            if (++emptyPolls >= stride) {
                emptyPolls = 0;
                stride = watch.look(position);
            }
            return false;
        }
        // While messages flow nothing is stuck, and a look at the clock would delay one of them.
        emptyPolls = 0;
        polling = true;
        return true;
    }

    private void end() {
        polling = false;
        // Either close() sees that the poll has ended, or this sees that it was called. Storing is a fence too.
        if (!storePosition()) {
            VarHandle.fullFence();
        }
        if (closed) {
            retire();
        }
    }

    /** The usual case, with its state in locals. It leaves the rest of a poll to {@link #read} at anything else. */
    private int readUnfragmented(MessageHandler handler, long limitPosition, int limit) {
        IntBuffer frames = termInts;
        Bytes payloads = termBytes;
        FrameHeader frame = header;
        int longest = mtu;
        int end = limitPosition >= termStart + termLength
                ? termLength
                : (int) (Math.max(limitPosition, termStart) - termStart);
        int offset = (int) (position - termStart);
        int count = 0;
        try {
            while (count < limit && !closed) {
                int length = Frames.loadLength(frames, offset);
                if (length <= 0) {
                    return count;
                }
                int next = offset + Frames.align(length);
                if (length < Header.LENGTH || length > longest || next >= end || !Frames.isWholeAt(frames, offset)) {
                    break;
                }
                handler.onMessage(payloads, offset + Header.LENGTH, length - Header.LENGTH, frame.at(offset));
                offset = next;
                count++;
            }
        } finally {
            position = termStart + offset;
        }
        return count < limit ? count + read(handler, null, limitPosition, limit - count) : count;
    }

    /** Delivers whole messages to whichever handler there is. */
    private int read(
            @Nullable MessageHandler handler, @Nullable ControlledHandler controlled, long limitPosition, int limit) {
        int count = 0;
        while (count < limit && !closed) {
            int offset = (int) (position - termStart);
            long lead = Frames.lead(term, offset);
            int frameLength = Frames.length(lead);
            if (frameLength <= 0) {
                break;
            }
            boolean plain = frameLength >= Header.LENGTH
                    && frameLength <= Math.min(mtu, termLength - offset)
                    && Frames.isWholeAt(termInts, offset);
            long next = plain ? position + Frames.align(frameLength) : store.messageEnd(position);
            if (next > limitPosition) {
                break;
            }
            if (Frames.isPadding(lead)) {
                consume(next);
                continue;
            }
            Bytes buffer = termBytes;
            int start = offset + Header.LENGTH;
            int length = frameLength - Header.LENGTH;
            FrameHeader frame = header;
            if (!plain) {
                length = assemble(offset, (int) (next - termStart));
                buffer = assembly;
                start = 0;
                frame = assembledHeader.inTerm(term, termStart).ofMessage(length, next);
            }
            Action action = Action.CONTINUE;
            if (controlled == null) {
                Objects.requireNonNull(handler).onMessage(buffer, start, length, frame.at(offset));
            } else {
                action = Objects.requireNonNull(controlled.onMessage(buffer, start, length, frame.at(offset)));
            }
            if (action == Action.ABORT) {
                break;
            }
            consume(next);
            count++;
            if (action == Action.BREAK) {
                break;
            }
            if (action == Action.COMMIT) {
                storePosition();
            }
        }
        return count;
    }

    /** Joins the payloads of the checked frames in a range of the term, and returns their length. */
    private int assemble(int from, int to) {
        if (assembly.capacity() < to - from) {
            int doubled = Math.min(2 * assembly.capacity(), store.layout.maxMessageLength());
            assembly = Bytes.allocate(Math.max(to - from, doubled));
        }
        int length = 0;
        for (int offset = from; offset < to; ) {
            int frameLength = Words.getInt(term, offset);
            assembly.putBytes(length, termBytes, offset + Header.LENGTH, frameLength - Header.LENGTH);
            length += frameLength - Header.LENGTH;
            offset += Frames.align(frameLength);
        }
        return length;
    }

    private void consume(long upTo) {
        position = upTo;
        if (upTo - termStart == termLength) {
            enterTerm();
        }
    }

    private void enterTerm() {
        term = store.term(position);
        termBytes = store.bytes(position);
        termInts = store.ints(position);
        termStart = position - store.offset(position);
        header.inTerm(term, termStart);
    }

    /** Returns whether there was anything to store. */
    private boolean storePosition() {
        if (position == stored || retired.get()) {
            return false;
        }
        core.subscribers.advance(slot, stored, position);
        stored = position;
        return true;
    }

    private void retire() {
        if (retired.compareAndSet(false, true)) {
            core.subscribers.leave(slot);
            core.release();
        }
    }
}
