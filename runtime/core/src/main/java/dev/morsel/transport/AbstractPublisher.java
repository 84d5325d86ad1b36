package dev.morsel.transport;

import dev.morsel.bytes.Bytes;
import dev.morsel.bytes.Slice;
import dev.morsel.message.Encoder;
import dev.morsel.parse.View;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** What the carriers' publishers share: {@code send}, built on {@code offer} and {@code tryClaim}, and their checks. */
public abstract class AbstractPublisher implements Publisher {
    private static final long LONGEST_SLEEP_NANOS = 250_000;

    /** What one thread needs to send. */
    private static final class Sender {
        final Claim claim = new Claim();
        final Backoff backoff = new Backoff(LONGEST_SLEEP_NANOS);
        Bytes scratch = Bytes.allocate(0);

        Bytes scratch(int length, int maxLength) {
            if (scratch.capacity() < length) {
                scratch = Bytes.allocate((int) Math.min(maxLength, Math.max(length, 2L * scratch.capacity())));
            }
            return scratch;
        }
    }

    private final long timeoutNanos;
    private final Sender firstSender = new Sender();

    /** Most shared publishers are used only by the thread that opened them, which so skips the look-up. */
    private final @Nullable Thread opener;
    // A sender's claim refers to this publisher, so a thread holds it weakly, and the map keeps it while both live.
    @SuppressWarnings("ThreadLocalUsage")
    private final ThreadLocal<WeakReference<Sender>> senders = new ThreadLocal<>();

    private final Map<Thread, Sender> liveSenders = Collections.synchronizedMap(new WeakHashMap<>());

    /**
     * Creates a publisher whose {@code send} waits for at most {@code sendTimeout}.
     *
     * @param shared whether several threads may send at once
     */
    protected AbstractPublisher(Duration sendTimeout, boolean shared) {
        if (sendTimeout.isNegative()) {
            throw new IllegalArgumentException("the send timeout " + sendTimeout + " is negative");
        }
        timeoutNanos = Backoff.nanos(sendTimeout);
        opener = shared ? Thread.currentThread() : null;
    }

    @Override
    public <R, V extends View> long send(Encoder<R, V> encoder, R record) {
        int length = encoder.encodedLength(record);
        if (length > maxPayloadLength()) {
            Bytes scratch = scratch(length);
            return send(scratch, 0, checkEncoded(length, encoder.encode(scratch, 0, record)));
        }
        Claim claim = sender().claim;
        long position = awaitClaim(length, claim);
        try (claim) {
            checkEncoded(length, encoder.encode(claim.buffer(), 0, record));
            claim.commit();
        }
        return position;
    }

    @Override
    public <R, V extends View> long send(Encoder<R, V> encoder, V view) {
        int length = encoder.encodedLength(view);
        if (length > maxPayloadLength()) {
            Bytes scratch = scratch(length);
            return send(scratch, 0, checkEncoded(length, encoder.encode(scratch, 0, view)));
        }
        Claim claim = sender().claim;
        long position = awaitClaim(length, claim);
        try (claim) {
            checkEncoded(length, encoder.encode(claim.buffer(), 0, view));
            claim.commit();
        }
        return position;
    }

    @Override
    public final long send(Bytes buffer, int offset, int length) {
        long result = offer(buffer, offset, length);
        return result >= 0 ? result : retry(result, buffer, offset, length);
    }

    /** Returns what a {@link SendException} adds about {@code result}, such as who is behind; by default nothing. */
    protected String explain(long result) {
        return "";
    }

    /** Checks that a range lies in {@code buffer} and fits in a message, and returns its length. */
    protected final int checkMessage(Bytes buffer, int offset, int length) {
        checkMessageLength(length);
        Objects.checkFromIndexSize(offset, length, buffer.capacity());
        return length;
    }

    /** Checks that two ranges lie in their buffers and together fit in a message, and returns their length. */
    protected final int checkMessage(
            Bytes first, int firstOffset, int firstLength, Bytes second, int secondOffset, int secondLength) {
        return checkMessageLength((long) checkMessage(first, firstOffset, firstLength)
                + checkMessage(second, secondOffset, secondLength));
    }

    /** Checks that {@code parts} fit in a message, and returns their length. */
    protected final int checkMessage(Slice[] parts) {
        long length = 0;
        for (Slice part : parts) {
            length += part.length();
        }
        return checkMessageLength(length);
    }

    /** Checks that {@code length} bytes fit in a message, and returns it. */
    protected final int checkMessageLength(long length) {
        if (length < 0 || length > maxMessageLength()) {
            throw outOfRange("message", length, maxMessageLength());
        }
        return (int) length;
    }

    /** Checks the arguments of {@link #tryClaim}. */
    protected final void checkClaim(int length, Claim claim) {
        if (length < 0 || length > maxPayloadLength()) {
            throw outOfRange("claim", length, maxPayloadLength());
        }
        if (claim.isOpen()) {
            throw new IllegalStateException("the claim is still open: commit or abort it first");
        }
    }

    /** Checks that an encoder wrote as many bytes as it measured, and returns their number. */
    protected static int checkEncoded(int measured, int written) {
        if (written != measured) {
            throw new IllegalStateException("message not sent: the encoder measured " + measured + " bytes but wrote "
                    + written + "; did the value change meanwhile?");
        }
        return written;
    }

    @SuppressWarnings("ReferenceEquality")
    private Sender sender() {
        return opener == null || opener == Thread.currentThread() ? firstSender : threadSender();
    }

    private Sender threadSender() {
        WeakReference<Sender> reference = senders.get();
        Sender sender = reference == null ? null : reference.get();
        if (sender == null) {
            sender = new Sender();
            liveSenders.put(Thread.currentThread(), sender);
            senders.set(new WeakReference<>(sender));
        }
        return sender;
    }

    private Bytes scratch(int length) {
        return sender().scratch(checkMessageLength(length), maxMessageLength());
    }

    private long awaitClaim(int length, Claim claim) {
        long result = tryClaim(length, claim);
        return result >= 0 ? result : retry(result, null, 0, length);
    }

    /** Repeats an offer of {@code buffer}, or without one a claim, until it succeeds or cannot. */
    private long retry(long firstResult, @Nullable Bytes buffer, int offset, int length) {
        Sender sender = sender();
        sender.backoff.reset();
        long start = System.nanoTime();
        long result = firstResult;
        // Housekeeping is no reason to fail, however short the timeout; but it must not go on for ever either.
        int freeRetries = 100;
        while (result < 0) {
            if (result == CLOSED || result == MAX_POSITION_EXCEEDED) {
                throw failure("", result);
            }
            if (result != ADMIN_ACTION || freeRetries-- <= 0) {
                if (System.nanoTime() - start >= timeoutNanos) {
                    throw failure(" within " + timeoutNanos / 1_000_000 + " ms", result);
                }
                if (Thread.currentThread().isInterrupted()) {
                    throw failure(" before the thread was interrupted", result);
                }
                sender.backoff.idle();
            }
            result = buffer == null ? tryClaim(length, sender.claim) : offer(buffer, offset, length);
        }
        return result;
    }

    private SendException failure(String when, long result) {
        String cause = switch ((int) result) {
            case (int) NOT_CONNECTED -> "there is no subscriber";
            case (int) BACK_PRESSURED -> "a subscriber is too far behind";
            case (int) CLOSED -> "the publisher is closed";
            case (int) MAX_POSITION_EXCEEDED -> "the stream has reached its maximum position";
            default -> "the carrier stayed busy";
        };
        String detail = explain(result);
        return new SendException(
                "message not sent" + when + ": " + cause + " (" + Publisher.resultName(result) + ")"
                        + (detail.isEmpty() ? "" : "; " + detail),
                result);
    }

    private static IllegalArgumentException outOfRange(String what, long length, int max) {
        return new IllegalArgumentException(
                "a " + what + " of " + length + " bytes is outside the limit of 0 to " + max + " bytes");
    }
}
